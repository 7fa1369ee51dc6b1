package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.json.internal.jackson3.Complaints;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TSFBuilder;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.MapperBuilder;

/** A body as one value of a Jackson dataformat. This is all that a binary format needs. */
class Format implements BodyCodec {
  private final IntFunction<MapperBuilder<?, ?>> mapperOfDepth;
  private final List<MediaType> mediaTypes;
  private final Map<Integer, Binding> byDepth = new ConcurrentHashMap<>();

  /** Asks for a mapper at first use, as most discovered formats are never used. */
  Format(IntFunction<MapperBuilder<?, ?>> mapperOfDepth, String... mediaTypes) {
    this.mapperOfDepth = mapperOfDepth;
    this.mediaTypes = Stream.of(mediaTypes).map(MediaType::parse).toList();
  }

  /** Gives a copy of a factory our limit of nesting. Jackson keeps it there, not in the mapper. */
  static <B extends TSFBuilder<?, B>> B limit(B copy, TokenStreamFactory original, int depth) {
    return copy.streamReadConstraints(
            original.streamReadConstraints().rebuild().maxNestingDepth(depth).build())
        .streamWriteConstraints(
            original.streamWriteConstraints().rebuild().maxNestingDepth(depth).build());
  }

  /** A generator that refuses a character that the charset lacks. */
  static JsonGenerator textGenerator(ObjectWriter writer, OutputStream out, Charset charset) {
    return charset.equals(UTF_8)
        ? writer.createGenerator(out)
        : writer.createGenerator(new OutputStreamWriter(out, charset.newEncoder()));
  }

  @Override
  public final List<MediaType> mediaTypes() {
    return mediaTypes;
  }

  @Override
  public final Precedence precedence() {
    return Precedence.LAST;
  }

  @Override
  public final Payload write(Object value, Type type, WriteContext context) throws IOException {
    Binding binding = binding(context.codecs());
    try {
      return context.buffer(out -> write(value, type, binding, out, context));
    } catch (JacksonException e) {
      throw binding.reword(e);
    }
  }

  void write(Object value, Type type, Binding binding, OutputStream out, WriteContext context)
      throws IOException {
    binding.writer(type).writeValue(out, value);
  }

  @Override
  public final @Nullable Object read(Content content, Type type) throws IOException {
    Binding binding = binding(content.codecs());
    try {
      return read(content, type, binding);
    } catch (JacksonException e) {
      throw binding.reword(e);
    }
  }

  @Nullable Object read(Content content, Type type, Binding binding) throws IOException {
    ObjectReader reader = binding.reader(type);
    return readOnlyValue(reader, reader.createParser(content.stream()));
  }

  static @Nullable Object readOnlyValue(ObjectReader reader, JsonParser parser) throws IOException {
    try (parser) {
      Object value = reader.readValue(parser);
      if (parser.nextToken() != null) {
        String position = Complaints.position(parser.currentTokenLocation(), "");
        throw new IOException(
            "more follows the value" + (position.isEmpty() ? "" : ", at " + position));
      }
      return value;
    }
  }

  final Binding binding(Codecs codecs) {
    return byDepth.computeIfAbsent(
        (int) Math.min(codecs.limit(Limit.DEPTH), Integer.MAX_VALUE - 1),
        depth -> new Binding(mapperOfDepth.apply(depth), depth));
  }
}
