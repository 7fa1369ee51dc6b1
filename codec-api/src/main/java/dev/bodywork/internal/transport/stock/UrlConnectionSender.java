package dev.bodywork.internal.transport.stock;

import dev.bodywork.MediaType;
import dev.bodywork.internal.feign.ConnectionOpener;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.SizedInput;
import dev.bodywork.internal.reply.ReplyRepair;
import dev.bodywork.internal.transport.ClientGuard;
import dev.bodywork.internal.transport.OutgoingBody;
import dev.bodywork.internal.transport.Replies;
import dev.bodywork.internal.transport.RequestHead;
import dev.bodywork.internal.transport.RestrictedHeaders;
import dev.bodywork.internal.transport.Sender;
import dev.bodywork.internal.transport.StockLimits;
import feign.Client;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.codec.EncodeException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.net.HttpURLConnection;
import java.net.ProtocolException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** Streams over the connections of Feign's stock client, with that client's settings. */
final class UrlConnectionSender implements Sender {
  private static final int CHUNK_BYTES = 32 * 1024;

  private final Client stock;
  private final ConnectionOpener opener;

  UrlConnectionSender(Client stock, ConnectionOpener opener) {
    this.stock = stock;
    this.opener = opener;
  }

  @Override
  public Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    URL url = new URL(request.url());
    if (url.getProtocol().equals("https") && !opener.knowsTls()) {
      return leaveToStock(request, body, options);
    }
    HttpURLConnection connection = opener.open(url);
    configure(connection, request, options);
    try {
      if (body != null && body.length() == 0 && body.isInMemory()) {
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
      HttpURLConnection connection, Request request, Request.Options options) throws IOException {
    connection.setConnectTimeout(options.connectTimeoutMillis());
    connection.setReadTimeout(options.readTimeoutMillis());
    connection.setAllowUserInteraction(false);
    connection.setInstanceFollowRedirects(false);
    connection.setRequestMethod(request.httpMethod().name());
    request
        .headers()
        .forEach((name, values) -> values.forEach(value -> addHeader(connection, name, value)));
  }

  /** HttpURLConnection writes in the default charset, with a question mark for what that lacks. */
  private static void addHeader(HttpURLConnection connection, String name, String value) {
    boolean ascii = RequestHead.isAscii(value);
    if (!ascii && !Charset.defaultCharset().newEncoder().canEncode(value)) {
      throw new EncodeException(
          "Feign's stock client cannot send the header %s in %s. Percent-encode the value."
              .formatted(name, Charset.defaultCharset()));
    }
    connection.addRequestProperty(name, value);
    if (RestrictedHeaders.includes(name) && connection.getRequestProperty(name) == null) {
      RestrictedHeaders.leftOut(name, "HttpURLConnection");
    }
  }

  private void upload(HttpURLConnection connection, OutgoingBody body) throws IOException {
    connection.setDoOutput(true);
    if (connection instanceof HttpsURLConnection https && body.canBlock()) {
      https.setSSLSocketFactory(AbortableTls.around(https.getSSLSocketFactory()));
    }
    if (!opener.buffersRequests() || !body.isInMemory()) {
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
    boolean readable = status < 400 && connection.getDoInput();
    InputStream in = readable ? connection.getInputStream() : connection.getErrorStream();
    if (in != null && FinalReply.isInterim(status)) {
      return FinalReply.in(in, request);
    }
    Map<String, Collection<String>> headers = headersOf(connection);
    long promised = Replies.promised(request, status, headers);
    if (in != null) {
      in =
          SizedInput.of(
              isLazy(request, status) ? new HandoffInput(in, promised, isEvents(headers)) : in,
              promised);
    }
    return Response.builder()
        .status(status)
        .reason(connection.getResponseMessage())
        .headers(headers)
        .request(request)
        .body(in, Replies.length(Headers.length(headers)))
        .build();
  }

  /** Whether the caller has the reply, or its future, before it is read, and so may close it. */
  private static boolean isLazy(Request request, int status) {
    RequestTemplate template = request.requestTemplate();
    MethodMetadata method = template == null ? null : template.methodMetadata();
    Type returned = method == null ? null : method.returnType();
    return returned != Path.class
        && returned != File.class
        && Replies.useOf(request, status) != ReplyBody.Use.EAGER;
  }

  private static boolean isEvents(Map<String, Collection<String>> headers) {
    MediaType type = Headers.mediaType(headers);
    return type != null && type.subtype().equals("event-stream");
  }

  private static Map<String, Collection<String>> headersOf(HttpURLConnection connection) {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    boolean repeated = false;
    for (Map.Entry<String, List<String>> field : connection.getHeaderFields().entrySet()) {
      if (field.getKey() != null) {
        repeated |= headers.put(field.getKey(), field.getValue()) != null;
        repeated |= field.getValue().size() > 1;
      }
    }
    if (repeated) {
      headers.putAll(inOrder(connection));
    }
    return headers;
  }

  /** The map of Java 17 has repeated values in reverse, and none joins two spellings of a name. */
  private static Map<String, Collection<String>> inOrder(HttpURLConnection connection) {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; ; i++) {
      String value = connection.getHeaderField(i);
      if (value == null) {
        return headers;
      }
      String name = connection.getHeaderFieldKey(i);
      if (name != null) {
        headers.computeIfAbsent(name, first -> new ArrayList<>()).add(value);
      }
    }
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
                    + StockLimits.TRANSPORTS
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
