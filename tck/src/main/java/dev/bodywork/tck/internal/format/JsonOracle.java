package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParser.Event;
import jakarta.json.stream.JsonParserFactory;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON, parsed by Jakarta JSON Processing. A repeated name is refused. */
public final class JsonOracle implements Oracle {
  private static final JsonParserFactory PARSERS =
      JsonProvider.provider().createParserFactory(Map.of());

  @Override
  public byte[] write(Object tree, Whim whim) {
    return JsonText.document(tree, whim).getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    try (JsonParser parser = PARSERS.createParser(new StringReader(Oracle.text(body, label)))) {
      Object tree = treeOf(parser.next(), parser);
      if (parser.hasNext()) {
        throw new IOException("text follows the JSON value");
      }
      return tree == null ? Map.of() : tree;
    }
  }

  private static @Nullable Object treeOf(Event event, JsonParser parser) throws IOException {
    return switch (event) {
      case START_OBJECT -> members(parser);
      case START_ARRAY -> elements(parser);
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER -> number(parser.getString());
      case VALUE_TRUE -> true;
      case VALUE_FALSE -> false;
      case VALUE_NULL -> null;
      case KEY_NAME, END_OBJECT, END_ARRAY -> throw new IOException("a value is missing");
    };
  }

  private static Object members(JsonParser parser) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    while (parser.next() != Event.END_OBJECT) {
      String name = parser.getString();
      if (members.containsKey(name)) {
        throw new IOException("the name " + name + " is repeated");
      }
      members.put(name, treeOf(parser.next(), parser));
    }
    return members;
  }

  private static Object elements(JsonParser parser) throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    for (Event event = parser.next(); event != Event.END_ARRAY; event = parser.next()) {
      elements.add(treeOf(event, parser));
    }
    return elements;
  }

  /** A BigDecimal has no negative zero. */
  private static Object number(String text) {
    BigDecimal number = new BigDecimal(text);
    return number.signum() == 0 && text.startsWith("-") ? (Object) (-0.0) : number;
  }
}
