package dev.bodywork.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.testing.Loopback;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.dataformat.xml.XmlFactory;
import tools.jackson.dataformat.xml.XmlMapper;

class XmlTest extends FormatTest {
  private static final String XML = "application/xml";
  private static final String MILK_FIELDS = "<product>milk</product><units>1</units>";

  @XmlRootElement(name = "memo")
  static class Note {
    @XmlAttribute public int id = 7;
  }

  @Test
  void takesRecordsListsAndMapsAndLeavesJaxbItsClasses() {
    for (Api each :
        List.of(api, client(Codecs.builder().add(new JaxbCodec()).discover().build()))) {
      each.sendAs(XML, new Note());
      assertThat(server.last().text()).endsWith("<memo id=\"7\"/>");

      each.sendAs(XML, MILK);
      assertThat(server.last().text()).isEqualTo("<Sale>" + MILK_FIELDS + "</Sale>");
    }
    api.sendAs(XML, List.of(MILK));
    assertThat(server.last().text()).isEqualTo("<List><item>" + MILK_FIELDS + "</item></List>");
    echo();
    assertThat(api.all()).containsExactly(MILK);

    api.sendAs(XML, Map.of("a", "<b>"));
    assertThat(server.last().text()).isEqualTo("<Map><a>&lt;b></a></Map>");
    echo();
    assertThat(api.map()).isEqualTo(Map.of("a", "<b>"));
  }

  @Test
  void readsAnEmptyElementAsNoValue() {
    server.reply(200, XML, "<any><product/><units> 1 </units><unitPrice/><day> </day></any>");

    assertThat(api.sale()).isEqualTo(new Sale("", 1, null, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Error><Code>Busy</Code></Error>",
        "<Error code='Busy'/>",
        "<Error>Busy</Error>",
        "<a><limit>1 2</limit></a>",
        "<a><limit>4294967297</limit></a>",
        "<a><owner>a<b>c</b>d</owner></a>",
        "<a><owner><name>a</name></owner></a>",
        "<a><limit><value>1</value></limit></a>",
        "<a><owner>a</owner><owner>b</owner></a>",
        "<a><sales><sales><units>1</units><units>2</units></sales></sales></a>",
        "<a><tags>a</tags></a>",
        "<a><sales><product>a</product></sales></a>",
        "<a><owner>a</owner></a><a/>"
      })
  void refusesWhatItWouldHaveToGuessAt(String document) {
    server.reply(200, XML, document);

    assertThatThrownBy(api::basket, "%s", document).isInstanceOf(DecodeException.class);
  }

  @Test
  void readsWhatFollowsANilElement() {
    String nil = "<day xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:nil='true'/>";
    server.reply(200, XML, "<a>" + nil + MILK_FIELDS + "</a>");

    assertThat(api.sale()).isEqualTo(MILK);
  }

  @Test
  void ignoresUnknownElements() {
    for (String document :
        List.of("<Basket><new>1</new></Basket>", "<a><new>1</new><limit/></a>", "<a/>")) {
      server.reply(200, XML, document);
      assertThat(api.basket()).isEqualTo(new Basket(null, null, null, Optional.empty()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "a><b", "1"})
  void refusesAKeyThatIsNoName(String key) {
    assertThatThrownBy(() -> api.sendAs(XML, Map.of(key, "v")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("is not an XML name");
  }

  @Test
  void readsNoDtdWhateverTheMapperAllows() {
    XmlMapper trusting = new XmlMapper(new XmlFactory(XMLInputFactory.newDefaultFactory()));
    try (Loopback other = new Loopback()) {
      for (Api each :
          List.of(api, client(Codecs.builder().add(new XmlCodec(trusting)).discover().build()))) {
        for (String doctype :
            List.of("SYSTEM '%s'", "[<!ENTITY e SYSTEM '%s'>]", "[<!ENTITY e 'x'>]")) {
          server.reply(
              200,
              XML,
              "<!DOCTYPE a " + doctype.formatted(other.url()) + "><a><product>&e;</product></a>");
          assertThatThrownBy(each::sale).hasMessageContaining("it has a DOCTYPE");
        }
      }
      assertThat(other.requests()).isEmpty();
    }
  }
}
