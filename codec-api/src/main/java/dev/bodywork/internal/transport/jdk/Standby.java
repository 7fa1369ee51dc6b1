package dev.bodywork.internal.transport.jdk;

import dev.bodywork.MediaType;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.Daemons;
import dev.bodywork.internal.transport.OutgoingBody;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Response;
import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** One request that java.net.http sends in place of HttpURLConnection, and in its manner. */
public final class Standby {
  private static final String USER_AGENT = userAgent();
  private static volatile @Nullable HttpClient plain;
  private static volatile @Nullable HttpClient secure;

  private final JdkRequest request;
  private final Origin origin;

  /**
   * Nothing is sent yet.
   *
   * @throws feign.codec.EncodeException if java.net.http cannot send the URL or a header
   */
  public Standby(Request request) {
    this.request = new JdkRequest(request);
    this.origin = Origin.of(uri());
  }

  public URI uri() {
    return request.uri();
  }

  /** Whether it does as well as HttpURLConnection with this URL, these headers and this server. */
  public boolean isFit() {
    return request.isVerbatim() && !origin.dropsConnections();
  }

  /**
   * Makes the exchange, on HTTP/1.1 and with no proxy.
   *
   * @param tls null for plain http
   */
  public Response send(OutgoingBody body, @Nullable SSLContext tls, Request.Options options)
      throws IOException {
    request.addUnlessSet("User-Agent", USER_AGENT);
    HttpMethod verb = request.original().httpMethod();
    if (body.length() != 0 && verb != HttpMethod.PUT && verb != HttpMethod.PATCH) {
      request.addUnlessSet(Headers.TYPE, MediaType.FORM.toString());
    }
    HttpClient client = tls == null ? plainClient() : secureClient(tls);
    JdkExchange exchange = new JdkExchange(client, request, body, options, false);
    origin.awaitClosing();
    try {
      Response response = exchange.run();
      origin.answered(response, exchange.hadConnection());
      return response;
    } catch (SocketException e) {
      origin.hungUp();
      throw e;
    }
  }

  private static HttpClient plainClient() throws IOException {
    HttpClient client = plain;
    return client != null ? client : makePlainClient();
  }

  private static synchronized HttpClient makePlainClient() throws IOException {
    if (plain == null) {
      // Its tasks are short and never block, so they need no threads of their own.
      plain = builder(unusedTls()).executor(Runnable::run).build();
    }
    return plain;
  }

  private static HttpClient secureClient(SSLContext tls) {
    HttpClient client = secure;
    return client != null && client.sslContext().equals(tls) ? client : makeSecureClient(tls);
  }

  private static synchronized HttpClient makeSecureClient(SSLContext tls) {
    if (secure == null || !secure.sslContext().equals(tls)) {
      secure = builder(tls).executor(Daemons.POOL).build();
    }
    return secure;
  }

  private static HttpClient.Builder builder(SSLContext tls) {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY)
        .sslContext(tls)
        .sslParameters(tls.getDefaultSSLParameters());
  }

  /** To ask for the default context would settle it, before the program has named its stores. */
  private static SSLContext unusedTls() throws IOException {
    try {
      SSLContext unused = SSLContext.getInstance("TLS");
      unused.init(new KeyManager[0], new TrustManager[0], null);
      return unused;
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  private static String userAgent() {
    String own = System.getProperty("http.agent");
    return (own == null ? "" : own + " ") + "Java/" + System.getProperty("java.version");
  }
}
