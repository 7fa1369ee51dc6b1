package dev.bodywork.jaxb;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.annotation.XmlAnyAttribute;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import jakarta.xml.bind.annotation.XmlType;
import java.io.ByteArrayInputStream;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AutoClose;
import org.w3c.dom.Element;

/** A server, a client and the classes that travel between them. */
abstract class XmlClientTest {
  static final String XML = "application/xml";
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  @AutoClose final Loopback server = new Loopback();
  final Api api = client(Codecs.discover());

  interface Api {
    @RequestLine("POST /")
    void send(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void sendAs(@Param("type") String type, Object body);

    @RequestLine("POST /")
    Page<Plain> page(Page<Plain> page);

    @RequestLine("GET /")
    Note note();

    @RequestLine("GET /")
    Plain plain();

    @RequestLine("GET /")
    JAXBElement<Plain> element();

    @RequestLine("GET /")
    Spaced spaced();

    @RequestLine("GET /")
    Animal animal();
  }

  @XmlRootElement
  static class Note {
    @XmlAttribute public String tag;
    @XmlAnyAttribute public Map<QName, String> others;
    public String text;
    public Integer stars;
    public DayOfWeek day;
    public Note next;
    public Spaced spaced;
  }

  static class URLNote extends Note {
    public String url = "u";
  }

  @XmlType(name = "plainType")
  static class Plain {
    public String text = "p";
  }

  @XmlRootElement(name = "a", namespace = "urn:x")
  static class Spaced {
    @XmlElement(namespace = "urn:x")
    public String b;
  }

  @XmlRootElement
  static class Page<T> {
    public List<T> item;
  }

  @XmlSeeAlso(Dog.class)
  abstract static class Animal {}

  @XmlRootElement
  static class Dog extends Animal {
    public String name;
  }

  static Note note(String text) {
    Note note = new Note();
    note.text = text;
    return note;
  }

  Api client(Codecs codecs) {
    return Feign.builder().addCapability(codecs).target(Api.class, server.url());
  }

  /** The last request, as the JDK's DOM parser reads its bytes. */
  Element received() throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(server.last().body()))
        .getDocumentElement();
  }
}
