package dev.bodywork.examples.jsonrpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import feign.RequestLine;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class JsonRpcEncoderTest {
  @AutoClose final Loopback server = new Loopback();

  @AlwaysEncodeBody
  interface Calculator {
    @RequestLine("POST /rpc")
    Answer subtract(int minuend, int subtrahend);

    @RequestLine("POST /rpc")
    Answer recall();

    @RequestLine("POST /rpc")
    Answer store(String name, Integer value);
  }

  record Answer(int result) {}

  private Calculator calculator() {
    String url = server.reply(200, "application/json", "{\"id\":1,\"result\":19}").url();

    Calculator calculator =
        Feign.builder()
            .encoder(new JsonRpcEncoder())
            .addCapability(Codecs.discover())
            .target(Calculator.class, url);

    return calculator;
  }

  @Test
  void sendsSeveralArgumentsByPosition() {
    assertThat(calculator().subtract(42, 23)).isEqualTo(new Answer(19));

    assertThat(server.last().header("Content-Type")).isEqualTo("application/json");
    assertThat(server.last().text())
        .isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"subtract\",\"params\":[42,23]}");
  }

  @Test
  void sendsNoArgumentsAndNullOnes() {
    Calculator calculator = calculator();

    calculator.recall();
    calculator.store("m", null);

    assertThat(server.requests())
        .extracting(Received::text)
        .containsExactly(
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"recall\",\"params\":[]}",
            "{\"jsonrpc\":\"2.0\",\"id\":2,\"method\":\"store\",\"params\":[\"m\",null]}");
  }
}
