package dev.bodywork.gson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.bodywork.json.internal.LongStrings;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;

/** Takes {@link LongStrings} from the text itself. */
final class LongStringReader extends JsonReader {
  private final LongStrings text;

  LongStringReader(Gson gson, LongStrings text) {
    super(new InputStreamReader(text, UTF_8));
    this.text = text;
    setStrictness(gson.newJsonReader(Reader.nullReader()).getStrictness());
  }

  @Override
  public String nextString() throws IOException {
    String value = peek() == JsonToken.STRING ? text.take() : null;
    if (value == null) {
      return super.nextString();
    }
    skipValue();
    return value;
  }
}
