package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import feign.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Sends a value each way, shows what the server got, and has the server send that back. */
final class Echo {
  static final String FORM = "application/x-www-form-urlencoded";

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void form(Object form);

    @RequestLine("GET /")
    void query(@QueryMap Object query);

    @RequestLine("GET /?q={q}")
    void param(@Param("q") Object value);

    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data")
    void multipart(Object body);

    @RequestLine("GET /")
    Response reply();
  }

  private final Loopback server;
  private final Codecs codecs;
  private final Api api;

  Echo(Loopback server, BodyCodec json, FormCodec.Builder options) {
    this.server = server;
    this.codecs = Codecs.of(json, options.build(), new MultipartCodec());
    this.api = Feign.builder().addCapability(codecs).target(Api.class, server.url());
  }

  List<String> form(Object value) {
    api.form(value);
    return pairs(server.last().text());
  }

  List<String> query(Object value) {
    api.query(value);
    return pairs(server.last().uri().getRawQuery());
  }

  List<String> param(Object value) {
    api.param(value);
    return pairs(server.last().uri().getRawQuery());
  }

  /** Each part as {@code name=content}, as commons-fileupload2 reads it. */
  List<String> parts(Object value) {
    api.multipart(value);
    try {
      return CommonsUpload.parse(server.last()).stream()
          .map(part -> part.name() + "=" + new String(part.bytes().getBytes(ISO_8859_1), UTF_8))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The last request's body, or its query, read as a reply. */
  Object back(Type type) {
    Received last = server.last();
    if (last.method().equals("GET")) {
      return read(Objects.toString(last.uri().getRawQuery(), "") + "&", type);
    }
    server.reply(200, last.header("Content-Type"), last.body());
    return codecs.read(api.reply(), type);
  }

  Object read(String form, Type type) {
    server.reply(200, FORM, form);
    return codecs.read(api.reply(), type);
  }

  private static List<String> pairs(String urlencoded) {
    return Stream.ofNullable(urlencoded)
        .flatMap(text -> Stream.of(text.split("&")))
        .map(pair -> URLDecoder.decode(pair, UTF_8))
        .toList();
  }
}
