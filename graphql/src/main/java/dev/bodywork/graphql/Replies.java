package dev.bodywork.graphql;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import feign.FeignException;
import feign.InvocationContext;
import feign.Response;
import feign.ResponseInterceptor;
import feign.codec.Decoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the GraphQL responses in the HTTP replies to one method, whatever their status. */
record Replies(Results results, @Nullable Subscribed subscribed, Codecs codecs) {
  private static final MediaType GRAPHQL = MediaType.parse("application/graphql-response+json");

  /** Covers the replies that Feign shows no decoder: those to a void method, and failures. */
  @Nullable Object around(ResponseInterceptor.Chain chain, InvocationContext context)
      throws Exception {
    Response response = context.response();
    if (response.status() / 100 == 2) {
      if (subscribed == null && results.isUndecoded()) {
        results.read(response, (byte[]) codecs.read(response, byte[].class));
      }
      return chain.next(context);
    }
    try {
      return chain.next(context);
    } catch (FeignException failure) {
      byte[] body = bodyOf(failure);
      if (!mayBeGraphQl(failure, response) || !results.hasErrors(response, body)) {
        throw failure;
      }
      Type type = context.returnType();
      Object read = results.read(response, body);
      if (ResultType.decoded(type).equals(type)) {
        return subscribed == null ? read : Subscribed.only(read, type);
      }
      throw results.exception(response, body);
    }
  }

  @Nullable Object decode(Response response, Type type, Decoder core) throws IOException {
    if (subscribed != null) {
      return subscribed.decode(response, type, core);
    }
    return results.isUndecoded()
        ? null
        : results.read(response, (byte[]) core.decode(response, byte[].class));
  }

  static boolean isLabelled(Response response, MediaType type) {
    return response.headers().getOrDefault("Content-Type", List.of()).stream()
        .flatMap(header -> MediaType.parseLeniently(header).stream())
        .anyMatch(type::includes);
  }

  /**
   * An exception that the user's error decoder chose, or that asks for a retry, stands. So does a
   * 5xx in plain JSON, which is as likely to be a gateway's.
   */
  private static boolean mayBeGraphQl(FeignException failure, Response response) {
    return failure.getClass().getName().startsWith(FeignException.class.getName())
        && (isLabelled(response, GRAPHQL) || response.status() / 100 == 4);
  }

  private static byte[] bodyOf(FeignException failure) {
    ByteBuffer buffer = failure.responseBody().orElse(ByteBuffer.allocate(0));
    byte[] body = new byte[buffer.remaining()];
    buffer.get(body);
    return body;
  }
}
