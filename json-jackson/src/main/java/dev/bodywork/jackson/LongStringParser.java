package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import dev.bodywork.json.internal.LongStrings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes {@link LongStrings} from the text itself. Jackson then skips them, as it parses lazily. */
final class LongStringParser extends JsonParserDelegate {
  private final LongStrings text;

  LongStringParser(JsonParser parser, LongStrings text) {
    super(parser);
    this.text = text;
  }

  @Override
  public String getText() throws IOException {
    String value = longString();
    return value != null ? value : super.getText();
  }

  @Override
  public String getValueAsString() throws IOException {
    return hasToken(JsonToken.VALUE_STRING) ? getText() : super.getValueAsString();
  }

  @Override
  public @Nullable String nextTextValue() throws IOException {
    return nextToken() == JsonToken.VALUE_STRING ? getText() : null;
  }

  private @Nullable String longString() throws IOException {
    String value =
        hasToken(JsonToken.VALUE_STRING) ? text.at(currentTokenLocation().getByteOffset()) : null;
    if (value != null) {
      streamReadConstraints().validateStringLength(value.length());
    }
    return value;
  }
}
