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
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.bodywork.json.internal.ArrayCursor;
import dev.bodywork.json.internal.Binder;
import dev.bodywork.json.internal.Faults;
import dev.bodywork.json.internal.LongStrings;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.ValueWriter;
import dev.bodywork.json.internal.jackson.Complaint;
import dev.bodywork.json.internal.jackson.MemberRules;
import dev.bodywork.json.internal.jackson.TokenBinder;
import dev.bodywork.json.internal.jackson.Tokens;
import dev.bodywork.json.internal.jackson.Untyped;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of a mapper that has Bodywork's limit of nesting. */
final class JacksonBinder extends TokenBinder {
  private final ObjectMapper original;
  private final ObjectMapper mapper;
  private final UntypedValues untyped;
  private final boolean ignoresTrailingText;
  private @Nullable Survey survey;

  JacksonBinder(ObjectMapper original, int depth, boolean ignoresTrailingText) {
    super(depth);
    this.ignoresTrailingText = ignoresTrailingText;
    this.original = original;
    this.mapper = copy(original);
    Defaults.complete(mapper);
    this.untyped = new UntypedValues(mapper.getTypeFactory());
    mapper.registerModule(
        new SimpleModule("dev.bodywork.untyped").addSerializer(Untyped.class, untyped));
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
  protected ValueWriter bareWriter(Type type) {
    JavaType declared = mapper.constructType(type);
    // With default typing, the values have their ids already.
    boolean typed = mapper.getSerializationConfig().getDefaultTyper(declared) != null;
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
    return new JacksonBinder(
        copy(original).registerModule(unions),
        mapper.getFactory().streamReadConstraints().getMaxNestingDepth(),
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
      survey = new Survey(copy(mapper));
    }
    return survey;
  }

  @Override
  protected boolean ignoresTrailingText() {
    return ignoresTrailingText;
  }

  @Override
  protected boolean countsBytes() {
    return mapper.getFactory().isEnabled(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES);
  }

  @Override
  protected @Nullable Complaint complaint(Exception thrown) {
    if (!(thrown instanceof JsonProcessingException failure)) {
      return null;
    }
    StringBuilder path = new StringBuilder();
    if (failure instanceof JsonMappingException mapping) {
      mapping
          .getPath()
          .forEach(step -> path.append(Faults.step(step.getFieldName(), step.getIndex())));
    }
    MemberRules rules =
        new MemberRules(
            mapper.getDeserializationConfig().getAnnotationIntrospector().allIntrospectors());
    String message = rules.advise(failure.getOriginalMessage(), subject(failure));
    return new Complaint(message, position(failure.getLocation(), path));
  }

  private static @Nullable Class<?> subject(Exception failure) {
    if (failure instanceof InvalidDefinitionException invalid && invalid.getType() != null) {
      return invalid.getType().getRawClass();
    }
    if (failure instanceof MismatchedInputException mismatch) {
      // A missing argument names its own type, and its class on the path.
      Object from =
          mismatch.getPath().isEmpty()
              ? null
              : mismatch.getPath().get(mismatch.getPath().size() - 1).getFrom();
      return from instanceof Class<?> owner ? owner : mismatch.getTargetType();
    }
    return null;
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

  private static String position(@Nullable JsonLocation location, CharSequence path) {
    return location == null
        ? Faults.position(0, 0, path)
        : Faults.position(location.getLineNr(), location.getColumnNr(), path);
  }

  private record Source(ObjectReader reader) implements Tokens.Source {
    @Override
    public Tokens open(InputStream in) throws IOException {
      return new Parser(reader, reader.createParser(in));
    }

    @Override
    public Tokens open(LongStrings text) throws IOException {
      return new Parser(reader, new LongStringParser(reader.createParser(text), text));
    }

    @Override
    public Tokens open(byte[] bytes, int offset, int length) throws IOException {
      return new Parser(reader, reader.createParser(bytes, offset, length));
    }
  }

  private record Parser(ObjectReader reader, JsonParser parser) implements Tokens {
    @Override
    public @Nullable Object value() throws IOException {
      return reader.readValue(parser);
    }

    @Override
    public @Nullable String trailing() throws IOException {
      return parser.nextToken() == null ? null : position(parser.currentTokenLocation(), "");
    }

    @Override
    public ArrayCursor array() throws IOException {
      parser.nextToken();
      return new Cursor(reader, parser, reader.readValues(parser));
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }
  }

  private record Cursor(ObjectReader reader, JsonParser parser, MappingIterator<Object> values)
      implements ArrayCursor {
    @Override
    public boolean advance() throws IOException {
      return parser.nextToken() != JsonToken.END_ARRAY;
    }

    @Override
    public @Nullable Object read() throws IOException {
      // A string is parsed only on demand, and the offset must lie after it.
      parser.finishToken();
      return parser.hasToken(JsonToken.VALUE_NULL) ? reader.readValue(parser) : values.nextValue();
    }

    @Override
    public long offset() {
      return parser.currentLocation().getByteOffset();
    }
  }
}
