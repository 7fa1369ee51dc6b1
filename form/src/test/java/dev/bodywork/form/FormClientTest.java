package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import feign.Retryer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

/** A server, and clients that send it any value as a form. */
abstract class FormClientTest {
  static final String FORM = "application/x-www-form-urlencoded";

  @AutoClose final Loopback server = new Loopback();

  interface Forms {
    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void post(Object form);
  }

  <T> T client(Class<T> api) {
    return client(api, Codecs.discover());
  }

  <T> T client(Class<T> api, Codecs codecs) {
    return Feign.builder()
        .retryer(Retryer.NEVER_RETRY)
        .addCapability(codecs)
        .target(api, server.url());
  }

  String sent(Object form) {
    client(Forms.class).post(form);
    return server.last().text();
  }

  String sent(FormCodec.Builder options, Object form) {
    client(Forms.class, Codecs.of(options.build())).post(form);
    return server.last().text();
  }

  /** A map in the order given, which may hold nulls. */
  static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }
}
