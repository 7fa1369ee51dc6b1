package dev.bodywork.benchmarks;

import dev.bodywork.Codecs;
import feign.Contract;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Calls an encoder and a decoder as Feign would for one method, with nothing around them. */
final class Coders {
  private final MethodMetadata method;
  private final Encoder encoder;
  private final Decoder decoder;
  private final Request request;

  @SuppressWarnings("deprecation") // The classes that replace these are not in Feign 13.6.
  Coders(String methodName, Encoder encoder, Decoder decoder) {
    this.method =
        new Contract.Default()
            .parseAndValidateMetadata(Api.class).stream()
                .filter(each -> each.method().getName().equals(methodName))
                .findFirst()
                .orElseThrow();
    this.encoder = encoder;
    this.decoder = decoder;
    this.request =
        Request.create(Request.HttpMethod.POST, "/", Map.of(), null, null, method.template());
  }

  @SuppressWarnings("deprecation")
  static Coders bodywork(String methodName, Codecs codecs) {
    return new Coders(
        methodName, codecs.enrich(new Encoder.Default()), codecs.enrich(new Decoder.Default()));
  }

  @SuppressWarnings("deprecation")
  static Coders feignForm(String methodName) {
    return new Coders(methodName, new feign.form.FormEncoder(), new Decoder.Default());
  }

  /** The cost of the new template counts, as every call has one. */
  byte[] encode(Object value) {
    return template(value).body();
  }

  RequestTemplate template(Object value) {
    RequestTemplate template = RequestTemplate.from(method.template());
    encoder.encode(value, method.bodyType(), template);
    return template;
  }

  /** A reply that can be decoded again and again. */
  Response reply(String contentType, byte[] body) {
    return Response.builder()
        .status(200)
        .headers(Map.of("Content-Type", List.of(contentType)))
        .body(body)
        .request(request)
        .build();
  }

  Object decode(Response reply) throws IOException {
    return decoder.decode(reply, method.returnType());
  }
}
