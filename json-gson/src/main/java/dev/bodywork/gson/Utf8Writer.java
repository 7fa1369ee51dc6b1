package dev.bodywork.gson;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;

/**
 * Encodes JSON text with no locks. Half a surrogate pair, which the JDK would turn into a question
 * mark, is written as an escape.
 */
final class Utf8Writer extends Writer {
  private static final int LONGEST_CHARACTER = 6;
  private static final int LARGEST_BUFFER = 8192;

  private final OutputStream out;
  private byte[] buffer = new byte[256];
  private int used;

  Utf8Writer(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int character) throws IOException {
    if (character < 0x80 && used < buffer.length) {
      buffer[used++] = (byte) character;
    } else {
      write(String.valueOf((char) character));
    }
  }

  @Override
  public void write(char[] characters, int offset, int count) throws IOException {
    write(new String(characters, offset, count));
  }

  @Override
  public void write(String text, int offset, int count) throws IOException {
    int end = offset + count;
    for (int i = offset; i < end; i++) {
      if (used > buffer.length - LONGEST_CHARACTER) {
        makeRoom();
      }
      char next = text.charAt(i);
      if (next < 0x80) {
        buffer[used++] = (byte) next;
      } else if (i + 1 < end && Character.isSurrogatePair(next, text.charAt(i + 1))) {
        encode(text.codePointAt(i++));
      } else {
        encode(next);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  private void encode(int codePoint) {
    if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
      for (byte next : ("\\u" + Integer.toHexString(codePoint)).getBytes(UTF_8)) {
        buffer[used++] = next;
      }
      return;
    }
    int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    buffer[used++] = (byte) ((0xFF80 >> following) | (codePoint >> (6 * following)));
    for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
      buffer[used++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
    }
  }

  private void makeRoom() throws IOException {
    if (buffer.length < LARGEST_BUFFER) {
      buffer = Arrays.copyOf(buffer, Math.min(buffer.length * 8, LARGEST_BUFFER));
    } else {
      flush();
    }
  }
}
