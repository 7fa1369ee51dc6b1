package dev.bodywork.jackson3;

import dev.bodywork.json.internal.ArrayCursor;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.LongStrings;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.ValueWriter;
import dev.bodywork.json.internal.jackson.Complaint;
import dev.bodywork.json.internal.jackson.TokenBinder;
import dev.bodywork.json.internal.jackson.Tokens;
import dev.bodywork.json.internal.jackson.Untyped;
import dev.bodywork.json.internal.jackson3.BinaryGuard;
import dev.bodywork.json.internal.jackson3.Complaints;
import dev.bodywork.json.internal.jackson3.Survey;
import dev.bodywork.json.internal.jackson3.UntypedValues;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** A copy of a mapper that has Bodywork's limit of nesting. */
final class Jackson3Binder extends TokenBinder {
  private final JsonMapper mapper;
  private final UntypedValues untyped;
  private final boolean ignoresTrailingText;
  private @Nullable Survey survey;

  Jackson3Binder(JsonMapper original, int depth, boolean ignoresTrailingText) {
    super(depth);
    this.ignoresTrailingText = ignoresTrailingText;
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
                new SimpleModule("dev.bodywork.untyped").addSerializer(Untyped.class, untyped))
            .addModule(
                new SimpleModule("dev.bodywork.binary").setSerializerModifier(new BinaryGuard()))
            .build();
  }

  @Override
  protected ValueWriter bareWriter(Type type) {
    JavaType declared = mapper.constructType(type);
    // With default typing, the values have their ids already.
    boolean typed = mapper.serializationConfig().getDefaultTyper(declared) != null;
    // writerFor would have each element of a list written as the declared class.
    ObjectWriter writer = mapper.writer().forType(typed ? declared : untyped.rootFor(declared));
    return (value, out) -> writer.writeValue(out, value);
  }

  @Override
  protected Tokens.Source tokens(Type type) {
    return new Source(
        mapper
            .readerFor(mapper.constructType(type))
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS));
  }

  @Override
  public Binder withUnions() {
    SimpleModule unions =
        new SimpleModule("dev.bodywork.unions").setDeserializerModifier(new UnionReader.Modifier());
    return new Jackson3Binder(
        mapper.rebuild().addModule(unions).build(),
        mapper.tokenStreamFactory().streamReadConstraints().getMaxNestingDepth(),
        ignoresTrailingText);
  }

  @Override
  public @Nullable List<Member> membersRead(Type type) {
    return survey().membersRead(type);
  }

  @Override
  public @Nullable List<Member> membersWritten(Type type) {
    return survey().membersWritten(type);
  }

  @Override
  public Type readAs(Type type) {
    return survey().readAs(type);
  }

  private synchronized Survey survey() {
    if (survey == null) {
      survey = new Survey(mapper);
    }
    return survey;
  }

  @Override
  protected boolean ignoresTrailingText() {
    return ignoresTrailingText;
  }

  @Override
  protected boolean countsBytes() {
    return mapper.tokenStreamFactory().isEnabled(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES);
  }

  @Override
  protected @Nullable Complaint complaint(Exception thrown) {
    return thrown instanceof JacksonException failure ? Complaints.of(failure, mapper) : null;
  }

  private record Source(ObjectReader reader) implements Tokens.Source {
    @Override
    public Tokens open(InputStream in) {
      return new Parser(reader, reader.createParser(in));
    }

    @Override
    public Tokens open(LongStrings text) {
      return new Parser(reader, new LongStringParser(reader.createParser(text), text));
    }

    @Override
    public Tokens open(byte[] bytes, int offset, int length) {
      return new Parser(reader, reader.createParser(bytes, offset, length));
    }
  }

  private record Parser(ObjectReader reader, JsonParser parser) implements Tokens {
    @Override
    public @Nullable Object value() {
      return reader.readValue(parser);
    }

    @Override
    public @Nullable String trailing() {
      return parser.nextToken() == null
          ? null
          : Complaints.position(parser.currentTokenLocation(), "");
    }

    @Override
    public ArrayCursor array() {
      parser.nextToken();
      return new Cursor(reader, parser, reader.readValues(parser));
    }

    @Override
    public void close() {
      parser.close();
    }
  }

  private record Cursor(ObjectReader reader, JsonParser parser, MappingIterator<Object> values)
      implements ArrayCursor {
    @Override
    public boolean advance() {
      return parser.nextToken() != JsonToken.END_ARRAY;
    }

    @Override
    public @Nullable Object read() {
      // A string is parsed only on demand, and the offset must lie after it.
      parser.finishToken();
      return parser.hasToken(JsonToken.VALUE_NULL) ? reader.readValue(parser) : values.nextValue();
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
