package dev.bodywork;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * The characters of UTF-8 that has been checked already. The JDK's decoder checks it again, and is
 * several times slower from the first character that is not ASCII.
 */
final class Utf8Reader extends Reader {
  private final InputStream in;
  private final byte[] bytes = new byte[4096];
  private int position;
  private int end;
  private char lowSurrogate;

  /** Reads a stream that throws before it gives an invalid byte. */
  Utf8Reader(InputStream in) {
    this.in = in;
  }

  /** It waits for bytes only while it has no character to give. */
  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int out = offset;
    int last = offset + length;
    while (out < last) {
      if (lowSurrogate != 0) {
        chars[out++] = lowSurrogate;
        lowSurrogate = 0;
      } else if (position < end && bytes[position] >= 0) {
        out += copyAscii(chars, out, Math.min(last - out, end - position));
      } else if (position < end && position + width(bytes[position]) <= end) {
        chars[out++] = decode();
      } else if (out > offset) {
        break;
      } else if (!fill()) {
        return -1;
      }
    }
    return out - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int copyAscii(char[] chars, int out, int most) {
    int from = position;
    int count = 0;
    for (; count < most && bytes[from + count] >= 0; count++) {
      chars[out + count] = (char) bytes[from + count];
    }
    position += count;
    return count;
  }

  private char decode() {
    int width = width(bytes[position]);
    int codePoint = bytes[position++] & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      codePoint = (codePoint << 6) | (bytes[position++] & 0x3F);
    }
    if (Character.isBmpCodePoint(codePoint)) {
      return (char) codePoint;
    }
    lowSurrogate = Character.lowSurrogate(codePoint);
    return Character.highSurrogate(codePoint);
  }

  private static int width(byte first) {
    return Integer.numberOfLeadingZeros(~first << 24);
  }

  private boolean fill() throws IOException {
    System.arraycopy(bytes, position, bytes, 0, end - position);
    end -= position;
    position = 0;
    int count = in.read(bytes, end, bytes.length - end);
    if (count < 0 && end > 0) {
      throw new EOFException("the text ends within a character");
    }
    end += Math.max(count, 0);
    return count >= 0;
  }
}
