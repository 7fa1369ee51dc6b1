package dev.bodywork.jackson3;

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
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** A copy of a mapper that has Bodywork's limit of nesting. */
final class Jackson3Binder implements Binder {
  private final JsonMapper mapper;
  private final int depth;
  private final UntypedValues untyped;

  Jackson3Binder(JsonMapper original, int depth) {
    JsonFactory stock = original.tokenStreamFactory();
    JsonFactory factory =
        stock
            .rebuild()
            .streamReadConstraints(
                stock.streamReadConstraints().rebuild().maxNestingDepth(depth).build())
            .streamWriteConstraints(
                stock.streamWriteConstraints().rebuild().maxNestingDepth(depth).build())
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .build();
    this.untyped = new UntypedValues(original.getTypeFactory());
    this.mapper =
        new Rebuilder(original, factory)
            .addModule(
                new SimpleModule("dev.bodywork.untyped")
                    .addSerializer(UntypedValues.Any.class, untyped))
            .addModule(
                new SimpleModule("dev.bodywork.binary").setSerializerModifier(new BinaryGuard()))
            .build();
    this.depth = depth;
  }

  @Override
  public ValueWriter writer(Type type) {
    JavaType declared = mapper.constructType(type);
    // With default typing, the values have their ids already.
    boolean typed = mapper.serializationConfig().getDefaultTyper(declared) != null;
    ObjectWriter writer = mapper.writerFor(typed ? declared : untyped.rootFor(declared));
    return (value, out) -> {
      try {
        writer.writeValue(out, value);
      } catch (JacksonException e) {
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

  private IOException reword(JacksonException failure) {
    String message = failure.getOriginalMessage();
    if (message != null && message.startsWith("Document nesting depth")) {
      return Faults.tooDeep(depth);
    }
    LimitException limit = Faults.limitIn(failure);
    if (limit != null) {
      return limit;
    }
    StringBuilder path = new StringBuilder();
    for (JacksonException.Reference step : failure.getPath()) {
      path.append(Faults.step(step.getPropertyName(), step.getIndex()));
    }
    return Faults.reword(message, position(failure.getLocation(), path), failure);
  }

  private static String position(@Nullable TokenStreamLocation location, CharSequence path) {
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
      } catch (JacksonException e) {
        throw reword(e);
      }
    }

    /** Without canonical names Jackson parses characters, and cannot give an offset in bytes. */
    @Override
    public @Nullable ArrayCursor array(InputStream in) {
      boolean parsesBytes =
          mapper.tokenStreamFactory().isEnabled(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES);
      return parsesBytes ? new Cursor(reader, reader.createParser(in)) : null;
    }
  }

  private final class Cursor implements ArrayCursor {
    private final ObjectReader reader;
    private final JsonParser parser;
    private final MappingIterator<Object> values;

    Cursor(ObjectReader reader, JsonParser parser) {
      this.reader = reader;
      this.parser = parser;
      parser.nextToken();
      this.values = reader.readValues(parser);
    }

    @Override
    public boolean advance() throws IOException {
      try {
        return parser.nextToken() != JsonToken.END_ARRAY;
      } catch (JacksonException e) {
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
      } catch (JacksonException e) {
        throw reword(e);
      }
    }

    @Override
    public long offset() {
      return parser.currentLocation().getByteOffset();
    }
  }

  /** Jackson keeps its limits in the factory, which its own builder cannot replace. */
  private static final class Rebuilder extends JsonMapper.Builder {
    Rebuilder(JsonMapper original, JsonFactory factory) {
      super(new StateImpl(original.rebuild()));
      _streamFactory = factory;
    }
  }
}
