package dev.bodywork.jaxb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.codec.EncodeException;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlRequestTest extends XmlClientTest {
  static class URLList {
    public int size = 1;
  }

  record Point(int x) {}

  static class ReadOnly {
    private String stored = "a";

    public String getText() {
      return stored;
    }

    void store(String text) {
      stored = text;
    }
  }

  static class ReadWrite {
    private String stored = "a";

    public String getText() {
      return stored;
    }

    public void setText(String text) {
      stored = text;
    }
  }

  @XmlAccessorType(XmlAccessType.FIELD)
  static class ByField {
    String text = "a";
  }

  @XmlRootElement
  static class Unbindable {
    public Runnable task;
  }

  @Test
  void writesARootElement() {
    api.send(note("a<b"));

    assertThat(server.last().header("Content-Type")).isEqualTo(XML);
    assertThat(server.last().text())
        .isEqualTo(DECLARATION + "<note xmlns:ns2=\"urn:x\"><text>a&lt;b</text></note>");
  }

  @Test
  void namesAClassWithoutARootAfterItsTypeOrItself() {
    api.send(new Plain());
    assertThat(server.last().text()).endsWith("?><plainType><text>p</text></plainType>");

    api.send(new URLList());
    assertThat(server.last().text()).endsWith("?><urlList><size>1</size></urlList>");
  }

  @Test
  void writesAnElementUnderItsOwnName() throws Exception {
    api.send(new JAXBElement<>(new QName("urn:y", "mine"), Plain.class, new Plain()));
    assertThat(received().getNamespaceURI()).isEqualTo("urn:y");
    assertThat(received().getLocalName()).isEqualTo("mine");
    assertThat(received().getTextContent()).isEqualTo("p");

    api.send(new JAXBElement<>(new QName("n"), Integer.class, 3));
    assertThat(server.last().text()).endsWith("?><n>3</n>");
  }

  @Test
  void keepsTheFieldsOfASubclass() throws Exception {
    api.send(new URLNote());
    assertThat(received().getTagName()).isEqualTo("note");
    assertThat(received().getAttribute("xsi:type")).isEqualTo("urlNote");
    assertThat(received().getTextContent()).isEqualTo("u");

    api.send(new JAXBElement<>(new QName("n"), Note.class, new URLNote()));
    assertThat(received().getTextContent()).isEqualTo("u");
  }

  @Test
  void refusesANestedSubclassWhoseFieldsWouldBeLost() throws Exception {
    Note outer = new Note();
    outer.next = new URLNote() {};
    assertRefused(outer, "JAXB does not know the subclass URLNote, and would leave out its fields");

    JaxbCodec knowing = new JaxbCodec(JAXBContext.newInstance(URLNote.class));
    client(Codecs.of(knowing)).send(outer);
    assertThat(received().getTextContent()).isEqualTo("u");
  }

  @Test
  void refusesAnUnannotatedClassWhoseFieldsWouldBeLost() {
    assertRefused(
        new ReadOnly(), "JAXB would leave out fields of ReadOnly, as not all of [stored]");

    api.send(new ReadWrite());
    assertThat(server.last().text()).endsWith("?><readWrite><text>a</text></readWrite>");
    api.send(new ByField());
    assertThat(server.last().text()).endsWith("?><byField><text>a</text></byField>");
  }

  @Test
  void bindsTypeArguments() {
    Page<Plain> page = new Page<>();
    page.item = List.of(new Plain());
    api.page(page);
    server.reply(200, XML, server.last().body());

    assertThat(api.page(page).item).singleElement().extracting(item -> item.text).isEqualTo("p");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1", "US-ASCII", "Shift_JIS", "ISO-2022-JP"})
  void bytesDeclarationAndHeaderAgree(String charset) throws Exception {
    Note note = note("é ¥ € 日本 😀");
    note.tag = note.text;
    api.sendAs("text/xml; charset=" + charset, note);

    assertThat(server.last().header("Content-Type")).endsWith("charset=" + charset);
    assertThat(new String(server.last().body(), Charset.forName(charset)))
        .startsWith("<?xml version=\"1.0\" encoding=\"" + charset + "\"?>");
    assertThat(received().getTextContent()).isEqualTo(note.text);
    assertThat(received().getAttribute("tag")).isEqualTo(note.text);
  }

  @Test
  void anyTextIsReadBackUnchanged() throws Exception {
    List<String> pieces =
        List.of(
            "<", ">", "&", "\"", "'", "]]>", "\t", "\r", "\n", " ", "&amp;", "\u0085", "😀", "x");
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(round * 40L, 0, pieces.size()).forEach(i -> text.append(pieces.get(i)));
      Note note = note(text.toString());
      note.tag = note.text;
      api.sendAs("application/atom+xml", note);

      assertThat(received().getTextContent()).isEqualTo(note.text);
      assertThat(received().getAttribute("tag")).isEqualTo(note.text);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 0xB, 0x1F, 0xD800, 0xDC00, 0xFFFE, 0xFFFF})
  void refusesCharactersThatXmlCannotHold(int character) {
    String reason = "XML cannot hold the character U+%04X.".formatted(character);
    assertRefused(note("a" + (char) character), reason);

    Note tagged = new Note();
    tagged.tag = (char) character + "a";
    assertRefused(tagged, reason);
  }

  @Test
  void refusesNamesThatWouldBeMarkup() {
    assertRefused(
        new JAXBElement<>(new QName("a><b"), String.class, ""), "\"a><b\" is not an XML name.");

    Note note = new Note();
    note.others = Map.of(new QName("x='1' y"), "2");
    assertRefused(note, "\"x='1' y\" is not an XML name.");
  }

  @Test
  void refusesANameThatTheCharsetLacks() {
    Object element = new JAXBElement<>(new QName("é"), String.class, "");

    assertThatThrownBy(() -> api.sendAs("text/xml; charset=US-ASCII", element))
        .hasMessageEndingWith("in é, the character U+00E9 cannot be written in US-ASCII.");
  }

  @Test
  void refusesACycle() {
    Note note = note("a");
    note.next = note("b");
    note.next.next = note;

    assertRefused(note, "A cycle is detected in the object graph");
  }

  @Test
  void boundsNesting() {
    assertRefused(chain(251), "past the limit of 250 levels of nesting");
    assertRefused(chain(100_000), "Limit.DEPTH");

    api.send(chain(250));
    client(Codecs.builder().discover().limit(Limit.DEPTH, 251).build()).send(chain(251));
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void boundsTheBody() {
    Api small = client(Codecs.builder().discover().limit(Limit.BODY_BYTES, 1000).build());

    assertThatThrownBy(() -> small.send(note("x".repeat(50_000))))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("Limit.BODY_BYTES");
  }

  @Test
  void saysWhatItCannotBind() {
    assertRefused(new Point(1), "no codec writes Point");
    assertRefused(List.of(new Plain()), "no codec writes List");
    assertRefused(new Unbindable(), "java.lang.Runnable is an interface");
  }

  private static Note chain(int length) {
    Note head = null;
    for (int i = 0; i < length; i++) {
      Note note = new Note();
      note.next = head;
      head = note;
    }
    return head;
  }

  private void assertRefused(Object body, String reason) {
    assertThatThrownBy(() -> api.send(body))
        .isInstanceOf(EncodeException.class)
        .hasMessageStartingWith("Api#send(Object)")
        .hasMessageContaining(reason);
    assertThat(server.requests()).isEmpty();
  }
}
