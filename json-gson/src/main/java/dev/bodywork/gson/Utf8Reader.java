package dev.bodywork.gson;

import java.io.Reader;

/**
 * Decodes UTF-8 that the core has found valid, straight into Gson's buffer. The JDK's decoders
 * check it again, which takes a quarter of the time of reading a document.
 */
final class Utf8Reader extends Reader {
  private final byte[] bytes;
  private final int end;
  private int position;

  /** The second half of a surrogate pair, or 0. */
  private char pending;

  Utf8Reader(byte[] bytes, int offset, int length) {
    this.bytes = bytes;
    this.position = offset;
    this.end = offset + length;
  }

  @Override
  public int read(char[] chars, int offset, int count) {
    int done = 0;
    while (done < count && (pending != 0 || position < end)) {
      if (pending != 0) {
        chars[offset + done++] = pending;
        pending = 0;
      } else if (bytes[position] < 0) {
        chars[offset + done++] = nextWide();
      } else {
        done += copyAscii(chars, offset + done, Math.min(count - done, end - position));
      }
    }
    return done == 0 && count > 0 ? -1 : done;
  }

  private int copyAscii(char[] chars, int offset, int most) {
    int start = position;
    int count = 0;
    for (; count < most && bytes[start + count] >= 0; count++) {
      chars[offset + count] = (char) bytes[start + count];
    }
    position += count;
    return count;
  }

  private char nextWide() {
    int lead = bytes[position++] & 0xff;
    int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    int codePoint = lead & (0x3F >> following);
    for (int i = 0; i < following; i++) {
      codePoint = (codePoint << 6) | (bytes[position++] & 0x3F);
    }
    if (Character.isBmpCodePoint(codePoint)) {
      return (char) codePoint;
    }
    pending = Character.lowSurrogate(codePoint);
    return Character.highSurrogate(codePoint);
  }

  @Override
  public void close() {}
}
