package dev.bodywork.benchmarks;

import feign.Client;
import feign.Feign;
import feign.Request;
import feign.Response;
import java.io.ByteArrayInputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A client that answers from memory. */
final class NoNetwork implements Client {
  private final Map<String, Collection<String>> headers;
  private final byte @Nullable [] reply;

  /** Answers 204. */
  NoNetwork() {
    this.headers = Map.of();
    this.reply = null;
  }

  /** Answers 200, with a body that can be read once, as a connection's can. */
  NoNetwork(String contentType, byte[] reply) {
    this.headers = Map.of("Content-Type", List.of(contentType));
    this.reply = reply.clone();
  }

  @Override
  public Response execute(Request request, Request.Options options) {
    Response.Builder response = Response.builder().request(request).headers(headers);
    return reply == null
        ? response.status(204).build()
        : response.status(200).body(new ByteArrayInputStream(reply), reply.length).build();
  }

  Api target(Feign.Builder builder) {
    return builder.client(this).target(Api.class, "http://localhost");
  }
}
