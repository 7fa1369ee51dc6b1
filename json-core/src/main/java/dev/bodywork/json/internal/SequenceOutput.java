package dev.bodywork.json.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.io.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the UTF-8 of many elements into large writes, in the declared charset. It drops the line
 * breaks of a library that indents, which JSON has only between tokens, and ignores its flushes.
 */
final class SequenceOutput extends OutputStream {
  private final OutputStream target;
  private final Charset charset;
  private final @Nullable Writer recoder;
  private final byte[] buffer = new byte[16 * 1024];
  private int used;

  SequenceOutput(OutputStream target, Charset charset) {
    this.target = target;
    this.charset = charset;
    this.recoder = charset.equals(UTF_8) ? null : new OutputStreamWriter(target, charset);
  }

  /** Writes text as it is, line breaks too. */
  void text(String text) throws IOException {
    for (byte next : Texts.encode(text, UTF_8)) {
      put(next);
    }
  }

  @Override
  public void write(int next) throws IOException {
    if (next != '\n' && next != '\r') {
      put((byte) next);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    for (int i = offset; i < offset + count; i++) {
      write(bytes[i]);
    }
  }

  void drain() throws IOException {
    if (recoder == null) {
      target.write(buffer, 0, used);
    } else {
      String text = new String(buffer, 0, used, UTF_8);
      // Only for its error: the recoder alone writes a byte-order mark once, but checks nothing.
      Texts.encode(text, charset);
      recoder.write(text);
      recoder.flush();
    }
    used = 0;
  }

  /** Drains only before the first byte of a character, so that none is split. */
  private void put(byte next) throws IOException {
    if (used > buffer.length - 4 && (next & 0xC0) != 0x80) {
      drain();
    }
    buffer[used++] = next;
  }
}
