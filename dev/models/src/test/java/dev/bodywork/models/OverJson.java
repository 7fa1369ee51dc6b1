package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import feign.Response;
import java.lang.reflect.Type;
import org.junit.jupiter.api.AfterEach;

/** Sends and reads JSON through a Feign client and a real server. */
abstract class OverJson {
  final Loopback server = new Loopback();

  interface Api {
    @RequestLine("POST /")
    Response send(Object body);
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  <T> T client(BodyCodec codec, Class<T> api) {
    return Feign.builder().addCapability(Codecs.of(codec)).target(api, server.url());
  }

  String sent(BodyCodec codec, Object value) {
    client(codec, Api.class).send(value).close();
    return server.last().text();
  }

  /** The JSON may have single quotes for double ones. */
  Object read(BodyCodec codec, String json, Type type) {
    server.reply(200, "application/json", json.replace('\'', '"'));
    return Codecs.of(codec).read(client(codec, Api.class).send(1), type);
  }

  /** The order of names does not count. */
  void assertSent(BodyCodec codec, Object value, String json) {
    assertThat(JsonParser.parseString(sent(codec, value))).isEqualTo(JsonParser.parseString(json));
  }

  void assertBothWays(BodyCodec codec, Object value, String json) {
    assertSent(codec, value, json);
    assertThat(read(codec, json, value.getClass())).isEqualTo(value);
  }

  void assertRoundTrip(BodyCodec codec, Object value) {
    assertThat(read(codec, sent(codec, value), value.getClass())).isEqualTo(value);
  }
}
