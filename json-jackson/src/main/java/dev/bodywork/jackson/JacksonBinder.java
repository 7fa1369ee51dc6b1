package dev.bodywork.jackson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.bodywork.LimitException;
import dev.bodywork.json.internal.ArrayCursor;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.ValueReader;
import dev.bodywork.json.internal.ValueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A copy of a mapper that has Bodywork's limit of nesting. */
final class JacksonBinder implements Binder {
  private final ObjectMapper mapper;
  private final int depth;
  private final UntypedValues untyped;

  JacksonBinder(ObjectMapper original, int depth) {
    this.mapper = copy(original);
    this.depth = depth;
    this.untyped = new UntypedValues(mapper.getTypeFactory());
    mapper.registerModule(
        new SimpleModule("dev.bodywork.untyped").addSerializer(UntypedValues.Any.class, untyped));
    mapper.registerModule(
        new SimpleModule("dev.bodywork.binary").setSerializerModifier(new BinaryGuard()));
    JsonFactory factory = mapper.getFactory();
    factory.setStreamReadConstraints(
        factory.streamReadConstraints().rebuild().maxNestingDepth(depth).build());
    factory.setStreamWriteConstraints(
        factory.streamWriteConstraints().rebuild().maxNestingDepth(depth).build());
    trustUtf8(factory);
  }

  @Override
  public ValueWriter writer(Type type) {
    JavaType declared = mapper.constructType(type);
    // With default typing, the values have their ids already.
    boolean typed = mapper.getSerializationConfig().getDefaultTyper(declared) != null;
    ObjectWriter writer = mapper.writerFor(typed ? declared : untyped.rootFor(declared));
    return (value, out) -> {
      try {
        writer.writeValue(out, value);
      } catch (JsonProcessingException e) {
        throw reword(e);
      }
    };
  }

  @Override
  public ValueReader reader(Type type) {
    return new Values(
        mapper
            .readerFor(mapper.constructType(type))
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
  }

  /** A subclass that does not override {@code copy} is copied as a plain mapper. */
  private static ObjectMapper copy(ObjectMapper original) {
    try {
      return original.copy();
    } catch (IllegalStateException notOverridden) {
      return new ObjectMapper(original) {
        private static final long serialVersionUID = 1L;
      };
    }
  }

  /** The core has settled the charset. */
  @SuppressWarnings("deprecation") // The builder that replaces this would lose a subclass.
  private static void trustUtf8(JsonFactory factory) {
    factory.disable(JsonFactory.Feature.CHARSET_DETECTION);
  }

  private IOException reword(JsonProcessingException failure) {
    String message = failure.getOriginalMessage();
    if (message != null && message.startsWith("Document nesting depth")) {
      return Faults.tooDeep(depth);
    }
    LimitException limit = Faults.limitIn(failure);
    if (limit != null) {
      return limit;
    }
    StringBuilder path = new StringBuilder();
    if (failure instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        path.append(Faults.step(step.getFieldName(), step.getIndex()));
      }
    }
    return Faults.reword(message, position(failure.getLocation(), path), failure);
  }

  private static String position(@Nullable JsonLocation location, CharSequence path) {
    return location == null
        ? Faults.position(0, 0, path)
        : Faults.position(location.getLineNr(), location.getColumnNr(), path);
  }

  private final class Values implements ValueReader {
    private final ObjectReader reader;

    Values(ObjectReader reader) {
      this.reader = reader;
    }

    @Override
    public @Nullable Object read(InputStream in) throws IOException {
      return read(reader.createParser(in));
    }

    @Override
    public @Nullable Object read(byte[] bytes, int offset, int length) throws IOException {
      return read(reader.createParser(bytes, offset, length));
    }

    private @Nullable Object read(JsonParser parser) throws IOException {
      try (parser) {
        Object value = reader.readValue(parser);
        if (parser.nextToken() != null) {
          throw Faults.trailingText(position(parser.currentTokenLocation(), ""));
        }
        return value;
      } catch (JsonProcessingException e) {
        throw reword(e);
      }
    }

    /** Without canonical names Jackson parses characters, and cannot give an offset in bytes. */
    @Override
    public @Nullable ArrayCursor array(InputStream in) throws IOException {
      boolean parsesBytes =
          mapper.getFactory().isEnabled(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES);
      return parsesBytes ? new Cursor(reader, reader.createParser(in)) : null;
    }
  }

  private final class Cursor implements ArrayCursor {
    private final ObjectReader reader;
    private final JsonParser parser;
    private final MappingIterator<Object> values;

    Cursor(ObjectReader reader, JsonParser parser) throws IOException {
      this.reader = reader;
      this.parser = parser;
      parser.nextToken();
      this.values = reader.readValues(parser);
    }

    @Override
    public boolean advance() throws IOException {
      try {
        return parser.nextToken() != JsonToken.END_ARRAY;
      } catch (JsonProcessingException e) {
        throw reword(e);
      }
    }

    @Override
    public @Nullable Object read() throws IOException {
      try {
        // A string is parsed only on demand, and the offset must lie after it.
        parser.finishToken();
        return parser.hasToken(JsonToken.VALUE_NULL)
            ? reader.readValue(parser)
            : values.nextValue();
      } catch (JsonProcessingException e) {
        throw reword(e);
      }
    }

    @Override
    public long offset() {
      return parser.currentLocation().getByteOffset();
    }
  }
}
