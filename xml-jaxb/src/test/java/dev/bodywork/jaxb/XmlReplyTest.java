package dev.bodywork.jaxb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.testing.Loopback;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import jakarta.xml.bind.JAXBContext;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.namespace.QName;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlReplyTest extends XmlClientTest {
  private static final String CAFE = "<note><text>café</text></note>";

  @Test
  void readsAClassWithoutARootFromAnyRoot() {
    server.reply(200, XML, "<any><text>t</text></any>");

    assertThat(api.plain().text).isEqualTo("t");
    assertThat(api.element().getName()).isEqualTo(new QName("any"));
    assertThat(api.element().getValue().text).isEqualTo("t");
  }

  @Test
  void findsTheSubclassOfAnAbstractClassByTheRoot() {
    server.reply(200, XML, "<dog><name>Rex</name></dog>");

    assertThat(((Dog) api.animal()).name).isEqualTo("Rex");
  }

  @Test
  void knowsNamespaces() {
    server.reply(200, "application/x.thing+xml", "<a xmlns='urn:x'><b>1</b></a>");
    assertThat(api.spaced().b).isEqualTo("1");

    server.reply(200, XML, "<a><b>1</b></a>");
    assertThatThrownBy(api::spaced).hasMessageContaining("Expected elements are <{urn:x}a>");
  }

  @Test
  void refusesAnotherRoot() {
    assertRefused("<error/>", "unexpected element (uri:\"\", local:\"error\")");
    assertRefused(
        "<a xmlns='urn:x'/>", "the root element is <{urn:x}a>, which is not that of Note.");
  }

  @Test
  void ignoresUnknownElementsButNeverAMalformedValue() {
    for (int i = 0; i < 15; i++) {
      server.reply(200, XML, "<note new='1'><new><x/></new><stars>4</stars></note>");
      assertThat(api.note().stars).isEqualTo(4);

      assertRefused("<note>\n<stars>many</stars></note>", "at line 2, column 20: ", "many");
    }
  }

  @Test
  void refusesMalformedDocumentsWithTheirPosition() {
    assertRefused("\r\n\n<note><text>a</note>", "at line 3, column 16: ");
    assertRefused("<note><text>a", "at line 1, column 14: ");
    assertRefused("<note/><note/>", "at line 1, column 9: ");
    assertRefused("<!DOCTYPE html><html>Sign in</html>", "It begins: <!DOCTYPE html><html>Sign in");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,        false,             ,",
    "UTF-8,        true,              , UTF-8",
    "UTF-8,        true,  ISO-8859-1  , ISO-8859-1",
    "UTF-8,        false,             , utf-16",
    "UTF-8,        false, no-such     , no-such",
    "UTF-8,        false, utf-8       , ISO-8859-1",
    "ISO-8859-1,   false,             , iso-8859-1",
    "ISO-8859-1,   false, \"Latin1\"  , UTF-8",
    "windows-1252, false, no-such     , Windows-1252",
    "IBM850,       false,             , cp850",
    "IBM037,       false, IBM037      ,",
    "UTF-16LE,     true,              , UTF-16",
    "UTF-16BE,     true,              , UTF-8",
    "UTF-16LE,     false,             , UTF-16",
    "UTF-16BE,     false,             ,",
    "UTF-16LE,     false, UTF-16      ,",
    "UTF-32LE,     true,              ,",
    "UTF-32LE,     false,             ,",
    "UTF-32BE,     false,             , UTF-32",
  })
  void readsByMarkThenHeaderThenDeclaration(
      String actual, boolean mark, String header, String declared) {
    String declaration =
        declared == null ? "" : "<?xml version='1.0' encoding = '" + declared + "'?>\r\n";
    for (String space : List.of("", "\r\n\t ".repeat(100))) {
      String text = (mark ? "\uFEFF" : "") + space + declaration + CAFE + "\r\n";
      String type = "Text/XML" + (header == null ? "" : "; charset=" + header);
      server.reply(200, type, text.getBytes(Charset.forName(actual)));

      assertThat(api.note().text).isEqualTo("café");
    }
  }

  @Test
  void readsEveryLineEndAsALineFeed() {
    server.reply(200, "text/plain", "<note><text>a\r\nb\rc\nd&#13;</text></note>");

    assertThat(api.note().text).isEqualTo("a\nb\nc\nd\r");
  }

  @Test
  void refusesBytesThatAreInvalidInTheCharset() {
    server.reply(200, XML, CAFE.getBytes(ISO_8859_1));

    assertThatThrownBy(api::note)
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("the bytes at offset 15 are not valid UTF-8");
  }

  @Test
  void neverResolvesAnEntityOrADtd(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("entity.txt"), "file's content");
    try (Loopback other = new Loopback()) {
      for (String doctype :
          List.of(
              "[<!ENTITY e SYSTEM '" + file.toUri() + "'>]",
              "[<!ENTITY e SYSTEM '" + other.url() + "'>]",
              "[<!ENTITY % p SYSTEM '" + other.url() + "'> %p;]",
              "SYSTEM '" + other.url() + "'",
              "[<!ENTITY e 'inner'>]")) {
        server.reply(200, XML, CAFE);
        assertThat(api.note().text).as("leaves a used parser for the next reply").isNotNull();
        assertRefused(
            "<!DOCTYPE note " + doctype + "><note><text>&e;</text></note>",
            "it has a DOCTYPE, and DTDs and their entities are refused.");
      }
      String include = "<include xmlns='http://www.w3.org/2001/XInclude' parse='text' href='%s'/>";
      server.reply(200, XML, "<note><text>" + include.formatted(other.url()) + "</text></note>");
      assertThat(api.note().text).isEmpty();
      assertThat(other.requests()).isEmpty();
    }
  }

  @Test
  void boundsNesting() {
    server.reply(200, XML, nested("next", 250));
    assertThat(api.note().next).isNotNull();

    assertRefused(nested("unknown", 500_000), "past the limit of 250 levels of nesting");
    assertRefused(nested("next", 251), "Limit.DEPTH");
    Api deeper = client(Codecs.builder().discover().limit(Limit.DEPTH, 251).build());
    assertThat(deeper.note().next).isNotNull();
  }

  @Test
  void usesASuppliedContext() throws Exception {
    Api shared = client(Codecs.of(new JaxbCodec(JAXBContext.newInstance(Note.class))));
    server.reply(200, XML, CAFE);

    assertThat(shared.note().text).isEqualTo("café");
    assertThatThrownBy(shared::plain).hasMessageContaining("known to this context");
    assertThatThrownBy(() -> shared.send(new Dog())).hasMessageContaining("known to this context");
  }

  @Test
  void validatesBothWays() throws Exception {
    String xsd =
        """
        <schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="note"><complexType>
          <sequence><element name="text" type="string"/></sequence>
        </complexType></element></schema>""";
    Schema schema =
        SchemaFactory.newDefaultInstance().newSchema(new StreamSource(new StringReader(xsd)));
    Api strict = client(Codecs.of(new JaxbCodec().withSchema(schema)));

    assertThatThrownBy(() -> strict.send(new Note()))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("cvc-complex-type.2.4.b");
    strict.send(note("a"));
    assertThat(server.requests()).hasSize(1);

    server.reply(200, XML, CAFE);
    assertThat(strict.note().text).isEqualTo("café");
    server.reply(200, XML, "<note><stars>1</stars></note>");
    assertThatThrownBy(strict::note).hasMessageContaining("line 1, column 14: cvc-complex-type");
  }

  private static String nested(String name, int depth) {
    String open = ("<" + name + ">").repeat(depth - 1);
    return "<note>" + open + open.replace("<", "</") + "</note>";
  }

  private void assertRefused(String reply, String... reasons) {
    server.reply(200, XML, reply);
    assertThatThrownBy(api::note)
        .isInstanceOf(DecodeException.class)
        .hasMessageStartingWith("Api#note(): cannot read the 200 reply (application/xml) as Note: ")
        .hasMessageContainingAll(reasons);
  }
}
