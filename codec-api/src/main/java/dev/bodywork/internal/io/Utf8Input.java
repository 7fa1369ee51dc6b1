package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Passes well-formed UTF-8 on, as RFC 3629 defines it, and fails at the first byte that is not. */
final class Utf8Input extends ForwardingInput {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final Charset label;
  private long position;
  private long characterStart;
  private int missing;
  private int lowest = 0x80;
  private int highest = 0xBF;
  private @Nullable IOException failure;

  private Utf8Input(InputStream source, Charset label, long position) {
    super(source);
    this.label = label;
    this.position = position;
  }

  /** Bytes in memory are checked at once, and stay as they are if they pass. */
  static InputStream checked(InputStream source, Charset label, long position) {
    if (source instanceof ArrayInput whole) {
      Utf8Input trial = new Utf8Input(source, label, position);
      int valid = trial.validPrefix(whole.array(), whole.offset(), whole.array().length);
      if (valid == whole.available() && trial.missing == 0) {
        return source;
      }
    }
    return new Utf8Input(source, label, position);
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    if (failure != null) {
      throw failure;
    }
    int read = source.read(bytes, offset, count);
    if (read < 0 && missing == 0) {
      return read;
    }
    int valid = read < 0 ? 0 : validPrefix(bytes, offset, offset + read);
    position += valid;
    if (valid != read) {
      failure = TextInput.invalid(label, characterStart);
      if (valid == 0) {
        throw failure;
      }
    }
    return valid;
  }

  private int validPrefix(byte[] bytes, int start, int end) {
    int i = start;
    while (i < end) {
      if (missing == 0) {
        i = skipAscii(bytes, i, end);
        if (i == end) {
          break;
        }
        characterStart = position + i - start;
      }
      int next = bytes[i] & 0xff;
      if (!(missing == 0 ? begin(next) : proceed(next))) {
        break;
      }
      i++;
    }
    return i - start;
  }

  private static int skipAscii(byte[] bytes, int from, int end) {
    int i = from;
    for (; i <= end - Long.BYTES; i += Long.BYTES) {
      long high = (long) EIGHT_BYTES.get(bytes, i) & HIGH_BITS;
      if (high != 0) {
        return i + Long.numberOfTrailingZeros(high) / Byte.SIZE;
      }
    }
    while (i < end && bytes[i] >= 0) {
      i++;
    }
    return i;
  }

  /** The narrower ranges rule out overlong forms, surrogates and values past U+10FFFF. */
  private boolean begin(int lead) {
    missing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    return lead >= 0xC2 && lead <= 0xF4;
  }

  private boolean proceed(int next) {
    boolean valid = next >= lowest && next <= highest;
    lowest = 0x80;
    highest = 0xBF;
    missing--;
    return valid;
  }
}
