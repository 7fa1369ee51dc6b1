package dev.bodywork.jackson3;

import dev.bodywork.json.internal.LongStrings;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserDelegate;

/** Takes {@link LongStrings} from the text itself. Jackson then skips them, as it parses lazily. */
final class LongStringParser extends JsonParserDelegate {
  private final LongStrings text;

  LongStringParser(JsonParser parser, LongStrings text) {
    super(parser);
    this.text = text;
  }

  @Override
  public String getString() {
    String value = longString();
    return value != null ? value : super.getString();
  }

  @Override
  public String getValueAsString() {
    return hasToken(JsonToken.VALUE_STRING) ? getString() : super.getValueAsString();
  }

  @Override
  public @Nullable String nextStringValue() {
    return nextToken() == JsonToken.VALUE_STRING ? getString() : null;
  }

  private @Nullable String longString() {
    String value =
        hasToken(JsonToken.VALUE_STRING) ? text.at(currentTokenLocation().getByteOffset()) : null;
    if (value != null) {
      streamReadConstraints().validateStringLength(value.length());
    }
    return value;
  }
}
