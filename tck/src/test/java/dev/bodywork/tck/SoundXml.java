package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.w3c.dom.Element;

/** An XML codec that passes the XML profile, for the self-test to break. */
class SoundXml implements BodyCodec {
  @Override
  public List<MediaType> mediaTypes() {
    return Stream.of("application/xml", "text/xml", "application/*+xml")
        .map(MediaType::parse)
        .toList();
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Marshaller marshaller = JAXBContext.newInstance(value.getClass()).createMarshaller();
      marshaller.setProperty(Marshaller.JAXB_ENCODING, context.charset().name());
      QName root = Objects.requireNonNullElse(rootOf(value.getClass()), new QName("item"));
      marshaller.marshal(element(root, value.getClass(), value), out);
    } catch (JAXBException e) {
      throw new IOException(e);
    }
    XmlOracle.root(out.toByteArray(), MediaType.XML);
    return Payload.of(out.toByteArray(), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    MediaType label = content.mediaType();
    String raw = new String(content.stream().readAllBytes(), ISO_8859_1).stripLeading();
    Element root = XmlOracle.root(raw.getBytes(ISO_8859_1), label);
    QName wanted = rootOf((Class<?>) type);
    if (wanted != null && !wanted.equals(new QName(root.getNamespaceURI(), root.getLocalName()))) {
      throw new IOException("the root is not " + wanted);
    }
    try {
      Class<?> bound = (Class<?>) type;
      return JAXBContext.newInstance(bound).createUnmarshaller().unmarshal(root, bound).getValue();
    } catch (JAXBException e) {
      throw new IOException(e);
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
