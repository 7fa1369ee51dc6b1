package dev.bodywork.models.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.models.Library;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Headers;
import feign.QueryMap;
import feign.RequestLine;
import feign.Response;
import java.net.URLDecoder;
import org.junit.jupiter.api.AutoClose;

/** Sends a model as a form, a query and a multipart, and reads it from replies. */
abstract class OverForms {
  private static final String FORM = "application/x-www-form-urlencoded";

  @AutoClose final Loopback server = new Loopback();

  private Codecs codecs = Codecs.of(Library.JACKSON.codec, new FormCodec(), new MultipartCodec());

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void form(Object form);

    @RequestLine("GET /")
    void query(@QueryMap Object query);

    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data")
    void multipart(Object body);

    @RequestLine("GET /")
    Response reply();
  }

  void use(Library library, FormCodec.Builder options) {
    codecs = Codecs.of(library.codec, options.build(), new MultipartCodec());
  }

  /** The form, unescaped, which the query must agree with. */
  String sent(Object model) {
    api().query(model);
    String query = URLDecoder.decode(server.last().uri().getRawQuery(), UTF_8);
    api().form(model);
    String form = URLDecoder.decode(server.last().text(), UTF_8);
    assertThat(query).isEqualTo(form.replaceAll("=(&|$)", "$1"));
    return form;
  }

  <T> T read(String form, Class<T> type) {
    server.reply(200, FORM, form);
    return type.cast(codecs.read(api().reply(), type));
  }

  void assertComesBack(Object model) {
    api().form(model);
    assertThat(back(model.getClass())).as("form").usingRecursiveComparison().isEqualTo(model);
    assertThat(throughMultipart(model)).as("parts").usingRecursiveComparison().isEqualTo(model);
  }

  Object throughMultipart(Object model) {
    api().multipart(model);
    return back(model.getClass());
  }

  private Object back(Class<?> type) {
    server.reply(200, server.last().header("Content-Type"), server.last().body());
    return codecs.read(api().reply(), type);
  }

  Api api() {
    return Feign.builder().addCapability(codecs).target(Api.class, server.url());
  }
}
