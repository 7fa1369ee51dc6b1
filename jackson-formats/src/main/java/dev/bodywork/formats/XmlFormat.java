package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Content;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.io.XmlText;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Sequences;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.dataformat.xml.XmlFactory;
import tools.jackson.dataformat.xml.XmlFactoryBuilder;
import tools.jackson.dataformat.xml.XmlMapper;
import tools.jackson.dataformat.xml.XmlNameProcessor;
import tools.jackson.dataformat.xml.XmlWriteFeature;

/** XML in any charset, with no DTD, and with no name or document that is taken on trust. */
final class XmlFormat extends Format {
  private final Map<Type, XmlShape> shapes = new ConcurrentHashMap<>();

  XmlFormat(IntFunction<MapperBuilder<?, ?>> mapperOfDepth) {
    super(mapperOfDepth, "application/xml", "text/xml", "*/*+xml");
  }

  /** A parser that supports DTDs would fetch one before we could refuse it. */
  static XmlFactory harden(XmlFactoryBuilder factory) {
    if (!Boolean.FALSE.equals(factory.xmlInputFactory().getProperty(XMLInputFactory.SUPPORT_DTD))) {
      factory.xmlInputFactory(XmlFactory.builder().xmlInputFactory());
    }
    return factory.xmlNameProcessor(new CheckedNames(factory.xmlNameProcessor())).build();
  }

  @Override
  void write(Object value, Type type, Binding binding, OutputStream out, WriteContext context)
      throws IOException {
    ObjectWriter writer = binding.writer(type);
    if (Generics.isPlatform(value.getClass()) && writer.getConfig().getFullRootName() == null) {
      boolean isMap = value instanceof Map<?, ?>;
      writer =
          isMap || Sequences.isSequence(type)
              ? writer.withRootName(isMap ? "Map" : "List")
              : writer;
    }
    Charset charset = context.charset();
    if (charset.equals(UTF_8)) {
      writer.writeValue(new CheckedCharacters(out), value);
      return;
    }
    Writer text = new OutputStreamWriter(new CheckedCharacters(out), charset.newEncoder());
    text.write("<?xml version=\"1.0\" encoding=\"" + charset.name() + "\"?>");
    writer
        .withoutFeatures(XmlWriteFeature.WRITE_XML_DECLARATION, XmlWriteFeature.WRITE_XML_1_1)
        .writeValue(text, value);
  }

  @Override
  @Nullable Object read(Content content, Type type, Binding binding) throws IOException {
    XmlMapper mapper = (XmlMapper) binding.mapper();
    ObjectReader reader = binding.reader(type);
    XmlShape shape = shapes.computeIfAbsent(type, each -> XmlShape.of(each, binding));
    try {
      XMLInputFactory parsers = mapper.tokenStreamFactory().getXMLInputFactory();
      XmlEvents events =
          new XmlEvents(
              parsers.createXMLStreamReader(XmlText.of(content).reader()), shape, binding.depth());
      String root = events.toRoot();
      Object value = readOnlyValue(reader, mapper.createParser(events));
      if (events.hasOnlyUnknownNames()
          && !root.equalsIgnoreCase(Generics.raw(type).getSimpleName())
          && isBlank(value, reader, mapper)) {
        throw new IOException(
            "nothing in <%s> matches a property of %s".formatted(root, Generics.name(type)));
      }
      return value;
    } catch (XMLStreamException e) {
      throw new IOException(String.valueOf(e.getMessage()).replaceAll("\\s+", " "), e);
    }
  }

  /** Wrappers, aliases and any-setters bind other names than a property's, so the value decides. */
  private static boolean isBlank(@Nullable Object value, ObjectReader reader, XmlMapper mapper) {
    try {
      return mapper.valueToTree(value).equals(mapper.valueToTree(reader.readValue("<a/>")));
    } catch (RuntimeException needsContent) {
      return false;
    }
  }

  /** Woodstox writes U+FFFE and U+FFFF as references, which no parser accepts. */
  private static final class CheckedCharacters extends FilterOutputStream {
    private String tail = "";

    CheckedCharacters(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      String text = tail + new String(bytes, offset, length, ISO_8859_1);
      if (text.contains("&#xfff") && (text.contains("&#xfffe;") || text.contains("&#xffff;"))) {
        throw new IOException("XML cannot hold the characters U+FFFE and U+FFFF");
      }
      tail = text.substring(Math.max(0, text.length() - "&#xffff".length()));
      out.write(bytes, offset, length);
    }
  }

  /** Jackson writes a map's key as markup, whatever it holds. */
  private record CheckedNames(XmlNameProcessor own) implements XmlNameProcessor {
    /** Names that passed, by hash. A race between threads costs only another check. */
    private static final String[] GOOD = new String[256];

    @Override
    public void encodeName(XmlName name) {
      own.encodeName(name);
      String text = name.localPart;
      int slot = text.hashCode() & (GOOD.length - 1);
      if (text.equals(GOOD[slot])) {
        return;
      }
      boolean isName = !text.isEmpty();
      for (int i = 0; i < text.length() && isName; i++) {
        char c = text.charAt(i);
        isName =
            Character.isLetter(c)
                || c == '_'
                || (i > 0 && (Character.isDigit(c) || "-.:".indexOf(c) >= 0));
      }
      if (!isName) {
        throw new IllegalArgumentException("\"" + text + "\" is not an XML name");
      }
      GOOD[slot] = text;
    }

    @Override
    public void decodeName(XmlName name) {
      own.decodeName(name);
    }
  }
}
