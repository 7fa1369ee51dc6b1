package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jaxb.JaxbCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WrongLabelTest {
  @AutoClose private final Loopback server = new Loopback();

  private final Pets pets =
      Feign.builder()
          .addCapability(Codecs.of(new JacksonCodec(), new JaxbCodec()))
          .target(Pets.class, server.url());

  @XmlRootElement(name = "pet")
  public static class Pet {
    public String name;
  }

  interface Pets {
    @RequestLine("GET /")
    Pet one();
  }

  @Test
  void anXmlClassIsReadFromEitherFormatUnderAGenericLabel() {
    for (String label : Arrays.asList("text/plain", "text/html", "application/x-pets", null)) {
      for (String body : Arrays.asList("\ufeff\n <pet><name>é</name></pet>", "{\"name\":\"é\"}")) {
        server.reply(200, label, body);

        assertThat(pets.one().name).as(label + body).isEqualTo("é");
      }
    }
  }

  @Test
  void jsonInUtf8MayBeLabelledAscii() {
    server.reply(200, "application/json; charset=US-ASCII", "{\"name\":\"é€\"}");

    assertThat(pets.one().name).isEqualTo("é€");
  }
}
