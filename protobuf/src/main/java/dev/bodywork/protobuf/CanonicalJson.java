package dev.bodywork.protobuf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.TypeRegistry;
import com.google.protobuf.util.JsonFormat;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.Sequences;
import dev.bodywork.json.internal.Structure;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Protocol Buffers' own mapping to JSON, as a JSON library. */
final class CanonicalJson implements Binder {
  private final JsonFormat.Printer printer;
  private final JsonFormat.Parser parser;
  private final int depth;

  CanonicalJson(TypeRegistry types, int depth) {
    this.printer = JsonFormat.printer().usingTypeRegistry(types).omittingInsignificantWhitespace();
    this.parser = JsonFormat.parser().usingTypeRegistry(types);
    this.depth = depth;
  }

  @Override
  public ValueWriter writer(Type type) {
    return (value, out) -> {
      byte[] json = Texts.encode(print(value), UTF_8);
      new Structure(depth).check(json, 0, json.length);
      out.write(json);
    };
  }

  @Override
  public ValueReader reader(Type type) {
    return new ValueReader() {
      @Override
      public @Nullable Object read(InputStream in) throws IOException {
        byte[] bytes = in.readAllBytes();
        return read(bytes, 0, bytes.length);
      }

      @Override
      public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
        new Structure(depth).check(bytes, offset, offset + length);
        return parse(new String(bytes, offset, length, UTF_8), type);
      }
    };
  }

  /** A message is no union. */
  @Override
  public Binder withUnions() {
    return this;
  }

  private String print(Object value) throws IOException {
    if (value instanceof Message message) {
      return printer.print(message);
    }
    StringJoiner array = new StringJoiner(",", "[", "]");
    for (Object element : Messages.elementsOf(value)) {
      array.add(printer.print(Messages.element(element)));
    }
    return array.toString();
  }

  private @Nullable Object parse(String json, Type type) throws IOException {
    requireWellFormed(json);
    Message kind = Messages.defaultOf(type);
    if (!Sequences.isSequence(type)) {
      return message(json, kind);
    }
    JsonElement array = JsonParser.parseString(json);
    if (array.isJsonNull()) {
      return null;
    }
    List<@Nullable Message> messages = new ArrayList<>();
    for (JsonElement element : array.getAsJsonArray()) {
      messages.add(message(element.toString(), kind));
    }
    return Containers.collect(messages.iterator(), type);
  }

  /** The library takes comments and bare words, and stops at the end of the first value. */
  private static void requireWellFormed(String json) throws IOException {
    JsonReader strict = new JsonReader(new StringReader(json));
    strict.setNestingLimit(Integer.MAX_VALUE);
    try {
      strict.skipValue();
      if (strict.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("more text follows the value");
      }
    } catch (IOException e) {
      throw Faults.reword(e.getMessage(), "", e);
    }
  }

  /** The library's switch for unknown fields would also read an unknown constant as the first. */
  private @Nullable Message message(String json, Message kind) throws IOException {
    Descriptor type = kind.getDescriptorForType();
    if (json.strip().equals("null") && !type.getFullName().equals("google.protobuf.Value")) {
      return null;
    }
    Message.Builder builder = kind.newBuilderForType();
    try {
      parser.merge(json, builder);
    } catch (InvalidProtocolBufferException perhapsUnknownField) {
      JsonElement tree = JsonParser.parseString(json);
      dropUnknownFields(tree, type);
      parser.merge(tree.toString(), builder.clear());
    }
    return builder.build();
  }

  private static void dropUnknownFields(JsonElement json, Descriptor type) {
    if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(element -> dropUnknownFields(element, type));
    } else if (json instanceof JsonObject object && !hasOwnJson(type)) {
      Set<String> known = new HashSet<>();
      for (FieldDescriptor field : type.getFields()) {
        for (String name : List.of(field.getName(), field.getJsonName())) {
          if (known.add(name) && object.has(name)) {
            dropWithin(object.get(name), field);
          }
        }
      }
      object.keySet().retainAll(known);
    }
  }

  private static void dropWithin(JsonElement json, FieldDescriptor field) {
    if (field.isMapField() && json instanceof JsonObject map) {
      FieldDescriptor value = field.getMessageType().findFieldByName("value");
      map.entrySet().forEach(entry -> dropWithin(entry.getValue(), value));
    } else if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
      dropUnknownFields(json, field.getMessageType());
    }
  }

  private static boolean hasOwnJson(Descriptor type) {
    String file = type.getFile().getName();
    return file.equals("google/protobuf/struct.proto") || file.equals("google/protobuf/any.proto");
  }
}
