package dev.bodywork.internal.transport.stock;

import dev.bodywork.internal.feign.ConnectionOpener;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.transport.OutgoingBody;
import dev.bodywork.internal.transport.RestrictedHeaders;
import dev.bodywork.internal.transport.Sender;
import dev.bodywork.internal.transport.StockLimits;
import dev.bodywork.internal.transport.jdk.Standby;
import feign.Client;
import feign.Request;
import feign.Request.HttpMethod;
import feign.Response;
import feign.codec.EncodeException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URL;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of Feign's stock client. HttpURLConnection sends what it sends well, and all to
 * which a setting of the client or the JVM applies. The rest goes to java.net.http.
 */
public final class StockSender implements Sender {
  private static final boolean HAS_STANDBY =
      ModuleLayer.boot()
          .findModule("java.net.http")
          .filter(StockSender.class.getModule()::canRead)
          .isPresent();

  /** Beyond this, it counts for more that HttpURLConnection uploads with no garbage. */
  private static final long LARGEST_BODY = 16 << 20;

  /** The buffers of a connection take this much, so no reply can come in mid-upload. */
  private static final long LARGEST_IN_CHUNKS = 64 << 10;

  private final ConnectionOpener opener;
  private final Sender urlConnection;
  private final boolean untouched;

  public StockSender(Client stock, Class<?> sender) {
    this.opener = new ConnectionOpener(stock, sender);
    this.urlConnection = new UrlConnectionSender(stock, opener);
    this.untouched = FeignDefaults.isExactly(stock) && !opener.buffersRequests();
  }

  @Override
  public Response send(Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    if (!isImpossible(request, body) && !fallsShort(request, body)) {
      return urlConnection.send(request, body, options);
    }
    if (!untouched) {
      return without("the client has settings of its own", request, body, options);
    }
    if (!HAS_STANDBY) {
      return without("that module is not in the runtime", request, body, options);
    }
    Standby standby = standby(request, body);
    return standby == null
        ? urlConnection.send(request, body, options)
        : sendUnlessSet(standby, request, body, options);
  }

  private static boolean isImpossible(Request request, @Nullable OutgoingBody body) {
    HttpMethod verb = request.httpMethod();
    return verb == HttpMethod.PATCH || (body != null && !StockLimits.takesBody(verb));
  }

  /**
   * With a body, HttpURLConnection loses the reply's if that is a 401, and waits a millisecond
   * before each POST. With none it sends again in silence. But only it reads a reply in mid-upload,
   * if the body goes in chunks.
   */
  private static boolean fallsShort(Request request, @Nullable OutgoingBody body) {
    if (body != null) {
      long length = body.expectedLength();
      return length >= 0 && length <= (body.length() < 0 ? LARGEST_IN_CHUNKS : LARGEST_BODY);
    }
    return request.httpMethod() == HttpMethod.DELETE
        || RestrictedHeaders.anyIn(request.headers().keySet());
  }

  /** Null if HttpURLConnection does better. */
  private static @Nullable Standby standby(Request request, @Nullable OutgoingBody body) {
    if (isImpossible(request, body)) {
      return new Standby(request);
    }
    try {
      Standby standby = new Standby(request);
      return standby.isFit() ? standby : null;
    } catch (EncodeException refused) {
      return null;
    }
  }

  private Response sendUnlessSet(
      Standby standby, Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    HttpURLConnection unconnected = opener.open(new URL(request.url()));
    String setting = JvmSettings.inForce(unconnected, standby.uri());
    SSLContext tls = null;
    if (setting == null && unconnected instanceof HttpsURLConnection https) {
      tls = opener.knowsTls() ? DefaultTls.of(https, options) : null;
      setting = tls == null ? "TLS may have settings that it cannot take" : null;
    }
    return setting == null
        ? standby.send(body == null ? OutgoingBody.empty(request, options) : body, tls, options)
        : without(setting, request, body, options);
  }

  private Response without(
      String reason, Request request, @Nullable OutgoingBody body, Request.Options options)
      throws IOException {
    if (isImpossible(request, body)) {
      HttpMethod verb = request.httpMethod();
      throw new EncodeException(
          ("Feign's stock client cannot send %s, and java.net.http cannot stand in, as %s."
                  + " Use a JdkTransport or bodywork-transport-hc5.")
              .formatted(verb == HttpMethod.PATCH ? verb : "a " + verb + " with a body", reason));
    }
    return urlConnection.send(request, body, options);
  }
}
