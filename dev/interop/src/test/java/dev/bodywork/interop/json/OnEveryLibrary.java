package dev.bodywork.interop.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.Response;
import feign.Retryer;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a class's tests once for each JSON library, through a Feign client and a real server. */
@ParameterizedClass
@EnumSource(Library.class)
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class OnEveryLibrary {
  static final String JSON = "application/json";
  static final String NDJSON = "application/x-ndjson";
  static final String EVENTS = "text/event-stream";

  @Parameter Library library;

  final Loopback server = new Loopback();
  final Codecs.Builder codecs = Codecs.builder();

  record Row(int id, String name) {}

  interface Any {
    @RequestLine("POST /")
    @Headers("Content-Type: {type}")
    void send(@Param("type") String type, Object body);

    @RequestLine("GET /")
    Response fetch();

    @RequestLine("GET /")
    Stream<Row> rows();

    @RequestLine("GET /")
    Stream<Object> values();

    @RequestLine("GET /")
    Stream<String> texts();
  }

  @AfterEach
  void stopServer() {
    server.close();
  }

  <T> T client(Class<T> api) {
    return Feign.builder()
        .retryer(Retryer.NEVER_RETRY)
        .addCapability(codecs.add(library.codec).build())
        .target(api, server.url());
  }

  String sent(Object value) {
    return sent(JSON, value);
  }

  String sent(String mediaType, Object value) {
    client(Any.class).send(mediaType, value);
    return server.last().text();
  }

  <T> T read(String json, Class<T> type) {
    return type.cast(read(JSON, json, type));
  }

  Object read(String mediaType, String body, Type type) {
    server.reply(200, mediaType, body);
    Response response = client(Any.class).fetch();
    return codecs.build().read(response, type);
  }

  Any replying(String mediaType, String body) {
    server.reply(200, mediaType, body);
    return client(Any.class);
  }

  AbstractThrowableAssert<?, ?> assertUnreadable(String json, Class<?> type) {
    return assertThatThrownBy(() -> read(json, type), json).isInstanceOf(DecodeException.class);
  }

  AbstractThrowableAssert<?, ?> assertUnwritable(Object value) {
    AbstractThrowableAssert<?, ?> failure =
        assertThatThrownBy(() -> sent(value)).isInstanceOf(EncodeException.class);
    assertThat(server.requests()).isEmpty();
    return failure;
  }

  /** Asserts that the stream gives these elements, and then fails. */
  static AbstractThrowableAssert<?, ?> assertFailsAfter(Stream<?> stream, Object... complete) {
    List<Object> seen = new ArrayList<>();
    AbstractThrowableAssert<?, ?> failure =
        assertThatThrownBy(() -> stream.forEach(seen::add)).isInstanceOf(DecodeException.class);
    assertThat(seen).containsExactly(complete);
    return failure;
  }
}
