package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.tck.internal.format.XmlOracle;
import dev.bodywork.tck.internal.value.BeanSamples.MaybeBean;
import dev.bodywork.tck.internal.value.BeanSamples.ReadingBean;
import dev.bodywork.tck.internal.value.BeanSamples.StampBean;
import dev.bodywork.tck.internal.value.BeanSamples.WidthsBean;
import dev.bodywork.tck.internal.value.Binder;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.Spaced;
import dev.bodywork.tck.internal.value.XmlSamples.Labelled;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** An XML codec that passes the XML profile, for the self-test to break. */
class SoundXml implements BodyCodec {
  private static final ClassValue<JAXBContext> CONTEXTS =
      new ClassValue<>() {
        @Override
        protected JAXBContext computeValue(Class<?> type) {
          try {
            return JAXBContext.newInstance(type);
          } catch (JAXBException e) {
            throw new IllegalArgumentException(e);
          }
        }
      };

  @Override
  public List<MediaType> mediaTypes() {
    return Stream.of("application/xml", "text/xml", "application/*+xml")
        .map(MediaType::parse)
        .toList();
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    if (value instanceof StampBean || value instanceof MaybeBean) {
      throw new IOException("JAXB has no mapping for its properties");
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Marshaller marshaller = CONTEXTS.get(value.getClass()).createMarshaller();
      marshaller.setProperty(Marshaller.JAXB_ENCODING, context.charset().name());
      QName root = Objects.requireNonNullElse(rootOf(value.getClass()), new QName("item"));
      marshaller.marshal(element(root, value.getClass(), value), out);
    } catch (JAXBException e) {
      throw new IOException(e);
    }
    XmlOracle.root(out.toByteArray(), MediaType.XML);
    return Payload.of(out.toString(context.charset()).replace("\t", "&#9;"), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    if (type == StampBean.class || type == MaybeBean.class) {
      throw new IOException("JAXB has no mapping for its properties");
    }
    MediaType label = content.mediaType();
    String raw = new String(content.stream().readAllBytes(), ISO_8859_1).stripLeading();
    Element root = XmlOracle.root(raw.getBytes(ISO_8859_1), label);
    QName wanted = rootOf((Class<?>) type);
    if (wanted != null && !wanted.equals(new QName(root.getNamespaceURI(), root.getLocalName()))) {
      throw new IOException("the root is not " + wanted);
    }
    try {
      Class<?> bound = (Class<?>) type;
      Object value = CONTEXTS.get(bound).createUnmarshaller().unmarshal(root, bound).getValue();
      requireMatch(root, value);
      return value;
    } catch (JAXBException e) {
      throw new IOException(e);
    }
  }

  /** JAXB drops what it cannot match or convert, and wraps what is too large. */
  private static void requireMatch(Element root, Object value) throws IOException {
    Map<String, Type> types = Members.typesOf(value.getClass());
    if (value instanceof Labelled) {
      Binder.bind(root.getAttribute("count"), long.class);
    } else if (value instanceof ItemBean || value instanceof Spaced) {
      if (root.hasChildNodes() && Members.of(value).values().iterator().next() == null) {
        throw new IOException("nothing matches");
      }
    } else if (value instanceof ReadingBean || value instanceof WidthsBean) {
      for (Node child = root.getFirstChild(); child != null; child = child.getNextSibling()) {
        Binder.bind(child.getTextContent(), types.getOrDefault(child.getNodeName(), Object.class));
      }
    }
    Node first = root.getElementsByTagName("first").item(0);
    if (root.getElementsByTagName("count").getLength() > 1
        || (first != null && first.getFirstChild() instanceof Text)) {
      throw new IOException("an element is repeated, or has text in place of elements");
    }
  }

  private static <T> JAXBElement<T> element(QName name, Class<T> type, Object value) {
    return new JAXBElement<>(name, type, type.cast(value));
  }

  private static QName rootOf(Class<?> type) {
    XmlRootElement root = type.getAnnotation(XmlRootElement.class);
    return root == null ? null : new QName(root.namespace().replace("##default", ""), root.name());
  }
}
