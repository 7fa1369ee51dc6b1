package dev.bodywork.moshi;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import java.io.IOException;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Escapes half a surrogate pair, which Okio would turn into a question mark. */
final class StringAdapter extends JsonAdapter<Object> {
  static void write(JsonWriter out, String text) throws IOException {
    if (isWellFormed(text)) {
      out.value(text);
      return;
    }
    try (BufferedSink raw = out.valueSink()) {
      raw.writeByte('"');
      for (int i = 0; i < text.length(); i++) {
        char next = text.charAt(i);
        boolean plain = next >= ' ' && next != '"' && next != '\\' && !Character.isSurrogate(next);
        raw.writeUtf8(plain ? String.valueOf(next) : "\\u%04x".formatted((int) next));
      }
      raw.writeByte('"');
    }
  }

  static boolean isWellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void toJson(JsonWriter out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
    } else {
      write(out, (String) value);
    }
  }

  @Override
  public @Nullable Object fromJson(JsonReader in) throws IOException {
    return switch (in.peek()) {
      case NULL -> in.nextNull();
      case BOOLEAN -> String.valueOf(in.nextBoolean());
      default -> Shortcuts.nextString(in);
    };
  }
}
