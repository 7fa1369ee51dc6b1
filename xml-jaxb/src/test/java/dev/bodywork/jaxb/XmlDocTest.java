package dev.bodywork.jaxb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of docs/xml.md. */
class XmlDocTest {
  @AutoClose final Loopback server = new Loopback();

  @XmlRootElement
  static class Order {
    @XmlAttribute public int id;
    public String item;
  }

  interface Orders {
    @RequestLine("POST /orders")
    @Headers({"Content-Type: application/xml", "Accept: application/xml"})
    Order place(Order order);
  }

  @Test
  void placesAValidatedOrder(@TempDir Path folder) throws Exception {
    String definition =
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='order'/></schema>";
    File xsd = Files.writeString(folder.resolve("order.xsd"), definition).toFile();

    Schema schema = SchemaFactory.newDefaultInstance().newSchema(xsd);
    JaxbCodec xml = new JaxbCodec(JAXBContext.newInstance(Order.class)).withSchema(schema);
    Codecs codecs = Codecs.builder().add(xml).discover().build();

    Order order = new Order();
    order.id = 7;
    order.item = "Tea & cups";
    server.reply(200, "application/xml", "<order id='8'/>");
    Orders orders = Feign.builder().addCapability(codecs).target(Orders.class, server.url());

    assertThat(orders.place(order).id).isEqualTo(8);
    assertThat(server.last().text())
        .isEqualTo(
            XmlClientTest.DECLARATION + "<order id=\"7\"><item>Tea &amp; cups</item></order>");
  }
}
