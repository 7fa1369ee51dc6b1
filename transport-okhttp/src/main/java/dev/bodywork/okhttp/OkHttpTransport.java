package dev.bodywork.okhttp;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bodywork.StreamingClient;
import dev.bodywork.Upload;
import dev.bodywork.internal.io.SizedInput;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Request.ProtocolVersion;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * A streaming Feign client on OkHttp 5:
 *
 * <pre>{@code
 * Feign.builder().client(new OkHttpTransport(okHttpClient)).addCapability(Codecs.discover());
 * }</pre>
 *
 * <p>The pool, TLS, proxy, interceptors and call timeout are those of the given client. The other
 * timeouts, and whether to follow redirects, come from Feign's {@code Request.Options}.
 * Thread-safe.
 */
public final class OkHttpTransport extends StreamingClient {
  /** OkHttp's write timeout only backs up that of {@link Upload}, whose error says more. */
  private static final long WRITE_GRACE_MILLIS = 1000;

  private final OkHttpClient client;
  private final boolean intercepted;
  private volatile OkHttpClient lastUsed;

  /** Sends through a client that stays the caller's to shut down. */
  public OkHttpTransport(OkHttpClient client) {
    OkHttpClient.Builder own = client.newBuilder().followRedirects(false);
    this.intercepted = !client.interceptors().isEmpty();
    this.client = (intercepted ? own.addInterceptor(new Gzip()) : own).build();
    this.lastUsed = withTimeouts(this.client, new Request.Options());
  }

  @Override
  protected Response send(Request request, @Nullable Upload body, Request.Options options)
      throws IOException {
    HttpMethod verb = request.httpMethod();
    if (body != null && (verb == HttpMethod.GET || verb == HttpMethod.HEAD)) {
      throw new EncodeException(
          ("OkHttp cannot send a %s with a body. Leave out the Content-Type to send the argument"
                  + " as a query, or use bodywork-transport-hc5.")
              .formatted(verb));
    }
    Headers headers = headersOf(request);
    UploadBody content = body == null ? null : new UploadBody(body, headers.get("Content-Type"));
    okhttp3.Request.Builder outgoing =
        new okhttp3.Request.Builder().url(request.url()).headers(headers);
    Call call = clientFor(options).newCall(outgoing.method(verb.name(), content).build());
    if (content != null) {
      content.belongTo(call);
    }
    return replyOf(call.execute(), call, request);
  }

  private OkHttpClient clientFor(Request.Options options) {
    OkHttpClient timed = lastUsed;
    if (timed.connectTimeoutMillis() != options.connectTimeoutMillis()
        || timed.readTimeoutMillis() != options.readTimeoutMillis()) {
      timed = withTimeouts(client, options);
      lastUsed = timed;
    }
    return timed;
  }

  private static OkHttpClient withTimeouts(OkHttpClient client, Request.Options options) {
    int read = options.readTimeoutMillis();
    long write = read == 0 ? 0 : Math.min(read + WRITE_GRACE_MILLIS, Integer.MAX_VALUE);
    return client
        .newBuilder()
        .connectTimeout(options.connectTimeoutMillis(), MILLISECONDS)
        .readTimeout(read, MILLISECONDS)
        .writeTimeout(write, MILLISECONDS)
        .build();
  }

  /** The values have been checked for control characters, so text beyond ASCII is safe. */
  private Headers headersOf(Request request) {
    Headers.Builder headers = new Headers.Builder();
    request
        .headers()
        .forEach((name, values) -> values.forEach(value -> headers.addUnsafeNonAscii(name, value)));
    if (!intercepted && headers.get("Accept-Encoding") == null && headers.get("Range") == null) {
      // Keeps OkHttp from inflating, and leaves it to the core.
      headers.add("Accept-Encoding", "gzip");
    }
    return headers.build();
  }

  private static Response replyOf(okhttp3.Response reply, Call call, Request request) {
    Map<String, Collection<String>> headers = new LinkedHashMap<>();
    Headers fields = reply.headers();
    for (int i = 0; i < fields.size(); i++) {
      String name = fields.name(i).toLowerCase(Locale.ROOT);
      headers.computeIfAbsent(name, first -> new ArrayList<>(1)).add(fields.value(i));
    }
    long length = reply.body().contentLength();
    return Response.builder()
        .protocolVersion(versionOf(reply.protocol()))
        .status(reply.code())
        .reason(reply.message())
        .headers(headers)
        .request(request)
        .body(
            SizedInput.of(new ReplyInput(reply.body().byteStream(), call), length),
            bodyLength(length))
        .build();
  }

  private static @Nullable Integer bodyLength(long length) {
    return length < 0 || length > Integer.MAX_VALUE ? null : (int) length;
  }

  private static ProtocolVersion versionOf(Protocol protocol) {
    return switch (protocol) {
      case HTTP_1_0 -> ProtocolVersion.HTTP_1_0;
      case HTTP_2, H2_PRIOR_KNOWLEDGE -> ProtocolVersion.HTTP_2;
      default -> ProtocolVersion.HTTP_1_1;
    };
  }
}
