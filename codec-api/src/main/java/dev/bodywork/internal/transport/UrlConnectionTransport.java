package dev.bodywork.internal.transport;

import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.ConnectionOpener;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.PayloadSource;
import dev.bodywork.internal.io.WatchedOutput;
import dev.bodywork.internal.reply.ReplyRepair;
import feign.Client;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.ProtocolException;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** Streams over the connections of Feign's stock client, with that client's settings. */
public final class UrlConnectionTransport implements Sender {
  static final String TRANSPORTS = "bodywork-transport-okhttp or bodywork-transport-hc5";

  private static final int CHUNK_BYTES = 32 * 1024;

  private final Client stock;
  private final ConnectionOpener opener;

  public UrlConnectionTransport(Client stock, Class<?> sender) {
    this.stock = stock;
    this.opener = new ConnectionOpener(stock, sender);
  }

  /** HttpURLConnection would turn such a request into a POST, or drop the body. */
  static void requireVerbTakesBody(Request request) {
    HttpMethod verb = request.httpMethod();
    if (verb == HttpMethod.GET || verb == HttpMethod.HEAD || verb == HttpMethod.TRACE) {
      throw Failures.encode(
          request,
          ("Feign's stock client cannot send a %s with a body. Leave out the Content-Type to send "
                  + "the argument as a query, or use bodywork-transport-hc5.")
              .formatted(verb),
          null);
    }
  }

  @Override
  public Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    if (body != null) {
      requireVerbTakesBody(request);
    }
    URL url = new URL(request.url());
    if (url.getProtocol().equals("https") && !opener.knowsTls()) {
      return leaveToStock(request, body, options);
    }
    HttpURLConnection connection = opener.open(url);
    configure(connection, request, options);
    try {
      if (body != null && body.length() == 0 && PayloadSource.of(body.payload()).isInMemory()) {
        sendNoBody(connection);
      } else if (body != null) {
        upload(connection, body);
      }
      return reply(connection, request);
    } catch (IOException | RuntimeException e) {
      connection.disconnect();
      throw e;
    }
  }

  private static void configure(
      HttpURLConnection connection, Request request, Request.Options options) {
    connection.setConnectTimeout(options.connectTimeoutMillis());
    connection.setReadTimeout(options.readTimeoutMillis());
    connection.setAllowUserInteraction(false);
    connection.setInstanceFollowRedirects(false);
    try {
      connection.setRequestMethod(request.httpMethod().name());
    } catch (ProtocolException e) {
      throw Failures.encode(
          request,
          "Feign's stock client cannot send %s. Use %s."
              .formatted(request.httpMethod(), TRANSPORTS),
          e);
    }
    request
        .headers()
        .forEach((name, values) -> values.forEach(value -> addHeader(connection, name, value)));
  }

  /** HttpURLConnection writes in the default charset, with a question mark for what that lacks. */
  private static void addHeader(HttpURLConnection connection, String name, String value) {
    boolean ascii = value.chars().allMatch(c -> c < 0x80);
    if (!ascii && !Charset.defaultCharset().newEncoder().canEncode(value)) {
      throw new EncodeException(
          "Feign's stock client cannot send the header %s in %s. Percent-encode the value."
              .formatted(name, Charset.defaultCharset()));
    }
    connection.addRequestProperty(name, value);
  }

  private void upload(HttpURLConnection connection, OutgoingBody body) throws IOException {
    connection.setDoOutput(true);
    if (connection instanceof HttpsURLConnection https && WatchedOutput.canBlock(body.length())) {
      https.setSSLSocketFactory(AbortableTls.around(https.getSSLSocketFactory()));
    }
    if (!opener.buffersRequests() || !PayloadSource.of(body.payload()).isInMemory()) {
      if (body.length() >= 0) {
        connection.setFixedLengthStreamingMode(body.length());
      } else {
        connection.setChunkedStreamingMode(CHUNK_BYTES);
      }
    }
    OutputStream out;
    try {
      out = connection.getOutputStream();
    } catch (ProtocolException refused) {
      if (connection.getRequestProperty("Expect") != null && connection.getResponseCode() > 0) {
        // Or each look at the reply's headers would send the request again.
        connection.setDoInput(false);
        return;
      }
      throw refused;
    }
    try {
      body.writeTo(out, connection::disconnect);
    } catch (IOException e) {
      // HttpURLConnection goes on to read an early reply only if it promised no length.
      if (!body.serverHungUp() || body.length() >= 0) {
        throw e;
      }
    }
  }

  /**
   * HttpURLConnection drops a Content-Length that is set by hand, unless the JVM allows restricted
   * headers. It writes its own only for an output stream, and then calls a body without a type a
   * form, except on PUT. The field cannot be left out, and an empty one is malformed, so it gets
   * the type that RFC 9110 assumes for a missing one.
   */
  private static void sendNoBody(HttpURLConnection connection) throws IOException {
    connection.setRequestProperty(Headers.LENGTH, "0");
    if (connection.getRequestProperty(Headers.LENGTH) != null) {
      return;
    }
    if (connection.getRequestProperty(Headers.TYPE) == null
        && !connection.getRequestMethod().equals("PUT")) {
      connection.setRequestProperty(Headers.TYPE, MediaType.OCTET_STREAM.toString());
    }
    connection.setDoOutput(true);
    connection.getOutputStream().close();
  }

  private static Response reply(HttpURLConnection connection, Request request) throws IOException {
    int status = connection.getResponseCode();
    if (status < 0) {
      throw new IOException("The reply is not HTTP");
    }
    Map<String, Collection<String>> headers = new LinkedHashMap<>(connection.getHeaderFields());
    headers.remove(null);
    boolean readable = status < 400 && connection.getDoInput();
    InputStream in = readable ? connection.getInputStream() : connection.getErrorStream();
    int length = connection.getContentLength();
    return Response.builder()
        .status(status)
        .reason(connection.getResponseMessage())
        .headers(headers)
        .request(request)
        .body(in, length < 0 ? null : length)
        .build();
  }

  /** TLS settings that cannot be read must not be dropped, so their owner sends the request. */
  private Response leaveToStock(
      Request request, @Nullable OutgoingBody body, Request.Options options) throws IOException {
    Request whole =
        body == null
            ? request
            : ClientGuard.buffered(
                request,
                body.payload(),
                "To stream over TLS on the module path, start Java with --add-opens "
                    + "feign.core/feign=dev.bodywork, or use "
                    + TRANSPORTS
                    + ".");
    Request.Options once =
        new Request.Options(
            options.connectTimeout(),
            options.connectTimeoutUnit(),
            options.readTimeout(),
            options.readTimeoutUnit(),
            false);
    return ReplyRepair.fromStock(stock.execute(whole, once));
  }
}
