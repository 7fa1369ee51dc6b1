package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON by Jakarta JSON Processing. */
final class JsonOracle implements Oracle {
  private static final JsonProvider JSON = JsonProvider.provider();

  @Override
  public byte[] write(Object tree) {
    JsonValue value = JSON.createArrayBuilder(List.of(tree)).build().get(0);
    return value.toString().getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    try (JsonParser parser = JSON.createParser(new StringReader(Oracle.text(body, label)))) {
      parser.next();
      Object tree = treeOf(parser.getValue());
      if (parser.hasNext()) {
        throw new IOException("text follows the JSON value");
      }
      return tree == null ? Map.of() : tree;
    }
  }

  private static @Nullable Object treeOf(JsonValue value) {
    return switch (value.getValueType()) {
      case OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        ((JsonObject) value).forEach((name, member) -> members.put(name, treeOf(member)));
        yield members;
      }
      case ARRAY -> ((JsonArray) value).stream().map(JsonOracle::treeOf).toList();
      case STRING -> ((JsonString) value).getString();
      case NUMBER -> ((JsonNumber) value).bigDecimalValue();
      case TRUE -> true;
      case FALSE -> false;
      case NULL -> null;
    };
  }
}
