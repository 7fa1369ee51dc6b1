package dev.bodywork.multipart;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import feign.Retryer;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;

/** A server, and clients that send it any value under the boundary {@code B}. */
abstract class MultipartClientTest {
  @AutoClose final Loopback server = new Loopback();

  interface Fixed {
    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data; boundary=B")
    void form(Object body);

    @RequestLine("POST /")
    @Headers("Content-Type: multipart/related; type=\"text/plain\"; boundary=B")
    void related(Object body);
  }

  <T> T client(Class<T> api) {
    return client(api, Codecs.builder().add(new StubJsonCodec()));
  }

  <T> T client(Class<T> api, Codecs.Builder codecs) {
    return Feign.builder()
        .retryer(Retryer.NEVER_RETRY)
        .addCapability(codecs.discover().build())
        .target(api, server.url());
  }

  String sent(Object body) {
    client(Fixed.class).form(body);
    return received();
  }

  /** The last body, with its line ends as a text block has them. A bare LF would show. */
  String received() {
    return server.last().text().replaceAll("(?<!\r)\n", "<LF>").replace("\r\n", "\n");
  }

  static String crlf(String text) {
    return text.replace("\n", "\r\n");
  }

  /** A map in the order given, which may hold nulls. */
  static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }

  /** Shows what a JSON codec was handed. The real ones meet multipart in the interop module. */
  static final class StubJsonCodec implements BodyCodec {
    @Override
    public List<MediaType> mediaTypes() {
      return List.of(MediaType.JSON);
    }

    @Override
    public Payload write(Object value, Type type, WriteContext context) {
      return Payload.of("json:" + value, context.mediaType());
    }

    @Override
    public Object read(Content content, Type type) throws IOException {
      return "json:" + content.text();
    }
  }
}
