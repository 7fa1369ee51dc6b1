package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.io.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.reflect.Type;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.schema.CoreSchema;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLFactoryBuilder;
import tools.jackson.dataformat.yaml.YAMLParser;

/** YAML in any charset, with its aliases resolved. Jackson alone reads an alias as its name. */
final class YamlFormat extends Format {
  YamlFormat(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(
        mapperOfDepth,
        "application/yaml",
        "application/x-yaml",
        "text/yaml",
        "text/x-yaml",
        "*/*+yaml");
  }

  @Override
  void write(Object value, Type type, Binding binding, OutputStream out, WriteContext context) {
    ObjectWriter writer = binding.writer(type);
    try (JsonGenerator generator = textGenerator(writer, out, context.charset())) {
      writer.writeValue(new WholeCharacters(generator), value);
    }
  }

  @Override
  @Nullable Object read(Content content, Type type, Binding binding) throws IOException {
    String text = content.text();
    Reader source =
        text.contains("*") || text.contains("<<")
            ? new Aliased(text, content.codecs().limit(Limit.BODY_BYTES), binding.depth())
            : new Unsplit(text);
    ObjectReader reader = binding.reader(type);
    return readOnlyValue(reader, reader.createParser(source));
  }

  /** The core schema, but {@code 010} is text: Jackson would read it as 8, and YAML 1.2 as 10. */
  static final class Schema extends CoreSchema {
    @Override
    public ScalarResolver getScalarResolver() {
      ScalarResolver core = super.getScalarResolver();
      return (text, isPlain) -> {
        if (isPlain && Texts.isInteger(text.startsWith("+") ? text.substring(1) : text)) {
          int first = Character.isDigit(text.charAt(0)) ? 0 : 1;
          char digit = text.charAt(first);
          return digit == '-' || (digit == '0' && text.length() > first + 1) ? Tag.STR : Tag.INT;
        }
        return core.resolve(text, isPlain);
      };
    }
  }

  /** SnakeYAML would join half a surrogate pair with whatever follows it. */
  private static final class WholeCharacters extends JsonGeneratorDelegate {
    WholeCharacters(JsonGenerator generator) {
      super(generator, false);
    }

    @Override
    public JsonGenerator writeName(String name) {
      Texts.encode(name, UTF_8);
      return super.writeName(name);
    }

    @Override
    public JsonGenerator writeString(@Nullable String text) {
      if (text != null) {
        Texts.encode(text, UTF_8);
      }
      return super.writeString(text);
    }
  }

  /** SnakeYAML overruns its buffer if a read that fills it ends within a surrogate pair. */
  private static class Unsplit extends StringReader {
    Unsplit(String text) {
      super(text);
    }

    /** It leaves room for the half that SnakeYAML then reads. */
    @Override
    public int read(char[] into, int offset, int wanted) throws IOException {
      return super.read(into, offset, wanted > 1 ? wanted - 1 : wanted);
    }
  }

  /** A text that may have aliases, with the limits for resolving them. */
  private static final class Aliased extends Unsplit {
    final YamlAliases aliases;

    Aliased(String text, long mostBytes, int depth) {
      super(text);
      this.aliases = new YamlAliases(text.length(), mostBytes, depth);
    }
  }

  /** Makes parsers that resolve the aliases of an {@link Aliased} text. */
  @SuppressWarnings({"serial", "deprecation"}) // The newer constructor is not in Jackson 3.1.
  static final class Factory extends YAMLFactory {
    Factory(YAMLFactoryBuilder settings) {
      super(settings);
    }

    @Override
    protected YAMLParser _createParser(ObjectReadContext context, IOContext io, Reader text) {
      if (!(text instanceof Aliased aliased)) {
        return super._createParser(context, io, text);
      }
      return new YAMLParser(
          context,
          io,
          _getBufferRecycler(),
          context.getStreamReadFeatures(_streamReadFeatures),
          context.getFormatReadFeatures(_formatReadFeatures),
          _loadSettings,
          text) {
        private final Supplier<Event> written = super::nextEvent;

        @Override
        protected Event nextEvent() {
          try {
            return aliased.aliases.next(written);
          } catch (IOException e) {
            throw _wrapIOFailure(e);
          }
        }
      };
    }
  }
}
