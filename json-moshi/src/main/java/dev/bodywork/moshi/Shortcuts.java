package dev.bodywork.moshi;

import com.squareup.moshi.JsonReader;
import dev.bodywork.json.internal.LongStrings;
import java.io.IOException;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads scalars for less than Moshi would, by a look at the text that a reader is tagged with. With
 * no tag, as in a reader that is not ours, each gives the same value by Moshi's own way.
 */
final class Shortcuts {
  /** A double holds this many digits, and a power of ten as large, exactly. */
  private static final int EXACT_DIGITS = 15;

  private Shortcuts() {}

  static String nextString(JsonReader in) throws IOException {
    LongStrings text = in.tag(LongStrings.class);
    String value =
        text != null && in.peek() == JsonReader.Token.STRING && !in.failOnUnknown()
            ? text.take()
            : null;
    if (value == null) {
      return in.nextString();
    }
    in.skipValue();
    return value;
  }

  /** Whether the number just peeked at was a plain long, which Moshi takes out of the text. */
  static boolean isParsed(@Nullable Buffer text) {
    if (text == null || text.size() == 0) {
      return text != null;
    }
    byte first = text.getByte(0);
    return first != '-' && !isDigit(first);
  }

  /** A short decimal is the quotient of two exact doubles, and so is rounded rightly. */
  static double nextDouble(JsonReader in, @Nullable Buffer text) throws IOException {
    if (text == null || isParsed(text) || in.failOnUnknown()) {
      return in.nextDouble();
    }
    boolean negative = text.getByte(0) == '-';
    long digits = 0;
    long scale = 0;
    int first = negative ? 1 : 0;
    for (int i = first; i < text.size(); i++) {
      byte next = text.getByte(i);
      if (isDigit(next) && i - first < EXACT_DIGITS) {
        digits = digits * 10 + (next - '0');
        scale *= 10;
      } else if (next == '.') {
        scale = 1;
      } else if (isDigit(next) || next == 'e' || next == 'E') {
        return in.nextDouble();
      } else {
        break;
      }
    }
    in.skipValue();
    double value = (double) digits / Math.max(scale, 1);
    return negative ? -value : value;
  }

  private static boolean isDigit(byte next) {
    return next >= '0' && next <= '9';
  }
}
