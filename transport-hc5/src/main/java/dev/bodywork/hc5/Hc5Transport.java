package dev.bodywork.hc5;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bodywork.StreamingClient;
import dev.bodywork.Upload;
import dev.bodywork.internal.io.SizedInput;
import feign.Request;
import feign.Request.ProtocolVersion;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.Configurable;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpVersion;
import org.apache.hc.core5.net.URIAuthority;
import org.jspecify.annotations.Nullable;

/**
 * A streaming Feign client on Apache HttpClient 5:
 *
 * <pre>{@code
 * Feign.builder().client(new Hc5Transport(httpClient)).addCapability(Codecs.discover());
 * }</pre>
 *
 * <p>The pool, TLS, proxy, interceptors and default request configuration are those of the given
 * client. The connect and response timeouts, and whether to follow redirects, come from Feign's
 * {@code Request.Options}. Thread-safe.
 */
public final class Hc5Transport extends StreamingClient {
  private static final URI ROOT = URI.create("/");

  private final HttpClient client;
  private final RequestConfig defaults;

  /** Sends through a client that stays the caller's to close. */
  public Hc5Transport(HttpClient client) {
    this.client = requireNonNull(client, "client");
    RequestConfig own = client instanceof Configurable configured ? configured.getConfig() : null;
    this.defaults = own == null ? RequestConfig.DEFAULT : own;
  }

  @Override
  protected Response send(Request request, @Nullable Upload body, Request.Options options)
      throws IOException {
    HttpUriRequestBase outgoing = requestLine(request);
    addHeaders(request, outgoing);
    outgoing.setConfig(configFor(options));
    HttpClientContext context = HttpClientContext.create();
    if (body != null) {
      outgoing.setEntity(new UploadEntity(body, outgoing, context));
    }
    try {
      return replyOf(client.executeOpen(null, outgoing, context), outgoing, request);
    } catch (IOException | RuntimeException | Error e) {
      outgoing.cancel();
      throw e;
    }
  }

  /** Not through {@link URI}, which refuses characters that the other transports send. */
  private static HttpUriRequestBase requestLine(Request request) throws IOException {
    URL url = new URL(request.url());
    HttpUriRequestBase outgoing = new HttpUriRequestBase(request.httpMethod().name(), ROOT);
    outgoing.setScheme(url.getProtocol());
    outgoing.setAuthority(new URIAuthority(withoutBrackets(url.getHost()), url.getPort()));
    outgoing.setPath(url.getPath().isEmpty() ? "/" + url.getFile() : url.getFile());
    return outgoing;
  }

  private static String withoutBrackets(String host) {
    return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
  }

  private void addHeaders(Request request, HttpUriRequestBase outgoing) {
    request
        .headers()
        .forEach((name, values) -> values.forEach(v -> outgoing.addHeader(name, latin1(name, v))));
    if (defaults.isContentCompressionEnabled()
        && !outgoing.containsHeader(HttpHeaders.ACCEPT_ENCODING)
        && !outgoing.containsHeader(HttpHeaders.RANGE)) {
      outgoing.addHeader(HttpHeaders.ACCEPT_ENCODING, "gzip, deflate");
    }
  }

  /** HttpClient would send a question mark for any other character. */
  private static String latin1(String name, String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) > 0xff) {
        throw new EncodeException(
            "HttpClient cannot send U+%04X in the header %s. Percent-encode the value."
                .formatted(value.codePointAt(i), name));
      }
    }
    return value;
  }

  /** The core inflates, as releases of HttpClient differ in what they leave in the headers. */
  @SuppressWarnings("deprecation") // No other connect timeout can be set for one request.
  private RequestConfig configFor(Request.Options options) {
    return RequestConfig.copy(defaults)
        .setConnectTimeout(options.connectTimeoutMillis(), MILLISECONDS)
        .setResponseTimeout(options.readTimeoutMillis(), MILLISECONDS)
        .setRedirectsEnabled(false)
        .setContentCompressionEnabled(false)
        .build();
  }

  private static Response replyOf(
      ClassicHttpResponse reply, HttpUriRequestBase outgoing, Request request) throws IOException {
    Map<String, Collection<String>> headers = new LinkedHashMap<>();
    for (Header header : reply.getHeaders()) {
      String name = header.getName().toLowerCase(Locale.ROOT);
      headers.computeIfAbsent(name, first -> new ArrayList<>(1)).add(header.getValue());
    }
    boolean old = HttpVersion.HTTP_1_0.equals(reply.getVersion());
    Response.Builder response =
        Response.builder()
            .protocolVersion(old ? ProtocolVersion.HTTP_1_0 : ProtocolVersion.HTTP_1_1)
            .status(reply.getCode())
            .reason(reply.getReasonPhrase())
            .headers(headers)
            .request(request);
    HttpEntity entity = reply.getEntity();
    if (entity == null) {
      reply.close();
      return response.body(new byte[0]).build();
    }
    long length = entity.getContentLength();
    Integer known = length < 0 || length > Integer.MAX_VALUE ? null : (int) length;
    return response.body(SizedInput.of(new ReplyInput(reply, outgoing), length), known).build();
  }
}
