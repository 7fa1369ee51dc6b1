package dev.bodywork.jaxb;

import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.io.XmlText;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.ValidationEvent;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.transform.sax.SAXSource;
import javax.xml.validation.Schema;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;

/**
 * Reads and writes {@code application/xml}, {@code text/xml} and {@code +xml} bodies with JAXB. It
 * takes beans, with or without {@code @XmlRootElement}, and {@code JAXBElement}. A reply that has a
 * DTD is refused. Immutable and thread-safe.
 */
public final class JaxbCodec implements BodyCodec {
  private static final List<MediaType> MEDIA_TYPES =
      List.of(MediaType.XML, MediaType.parse("text/xml"), MediaType.parse("*/*+xml"));

  private final @Nullable Context shared;
  private final @Nullable Schema schema;
  private final boolean anyConstant;
  private final Map<Type, Binding> bindings = new ConcurrentHashMap<>();
  private final Parsers parsers = new Parsers();

  /** A codec that makes a context for each type on first use, and keeps it. */
  public JaxbCodec() {
    this(null, null, false);
  }

  /** A codec that uses one context, which must know every class that is sent or received. */
  public JaxbCodec(JAXBContext context) {
    this(new Context(requireNonNull(context, "context")), null, false);
  }

  private JaxbCodec(@Nullable Context shared, @Nullable Schema schema, boolean anyConstant) {
    this.shared = shared;
    this.schema = schema;
    this.anyConstant = anyConstant;
  }

  /**
   * A context like those that the codec makes itself, in which {@code java.time} and {@code
   * Optional} properties need no adapter.
   */
  public static JAXBContext newContext(Class<?>... classes) throws JAXBException {
    return Context.create(classes);
  }

  /** A codec like this one that validates both requests and replies. */
  public JaxbCodec withSchema(Schema schema) {
    return new JaxbCodec(shared, requireNonNull(schema, "schema"), anyConstant);
  }

  /** A codec like this one that reads an unknown enum constant as null, and does not fail. */
  public JaxbCodec withUnknownConstantsAsNull() {
    return new JaxbCodec(shared, schema, true);
  }

  @Override
  public List<MediaType> mediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return Binding.isPossible(type);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return Binding.isPossible(type);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    long depth = context.codecs().limit(Limit.DEPTH);
    return context.buffer(
        out -> {
          try {
            Binding binding = binding(Binding.typeToWrite(value, type));
            Marshaller marshaller = binding.marshaller();
            marshaller.setSchema(schema);
            XmlOutput output = new XmlOutput(out, context.charset());
            marshaller.marshal(binding.asElement(value), new XmlWriter(output, depth));
            output.finish();
          } catch (JAXBException e) {
            throw Faults.explain(e, 0);
          }
        });
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    int size = content.stream().available();
    XmlText text = XmlText.of(content);
    Parsers.Parser parser = parsers.take();
    try {
      Binding binding = binding(type);
      Unmarshaller unmarshaller = binding.unmarshaller();
      XmlFilter filter =
          new XmlFilter(parser.reader(), content.codecs().limit(Limit.DEPTH), schema);
      unmarshaller.setEventHandler(event -> isHarmless(event) && !filter.isPastRoot());
      SAXSource source =
          new SAXSource(binding.checked(filter, anyConstant), new InputSource(text.reader()));
      Object value = binding.read(unmarshaller, source, filter::root);
      parsers.giveBack(parser, size);
      return value;
    } catch (JAXBException e) {
      throw Faults.explain(e, text.linesSkipped());
    }
  }

  /**
   * An unknown element comes with no exception. So does an IDREF that leads nowhere, but only after
   * the root.
   */
  private static boolean isHarmless(ValidationEvent event) {
    return event.getSeverity() == ValidationEvent.WARNING
        || (event.getSeverity() == ValidationEvent.ERROR && event.getLinkedException() == null);
  }

  private Binding binding(Type type) throws JAXBException {
    Binding binding = bindings.get(type);
    if (binding == null) {
      binding = new Binding(type, shared);
      bindings.put(type, binding);
    }
    return binding;
  }
}
