package dev.bodywork.internal.transport.stock;

import feign.Request;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URL;
import java.security.NoSuchAlgorithmException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether the socket factory of HttpsURLConnection is that of the default {@link
 * SSLContext}, which is all that java.net.http can take. A factory does not name its context, but
 * its sessions do, so this shakes hands once with the first server.
 */
final class DefaultTls {
  private static final int MOST_SERVERS = 100;
  private static volatile @Nullable DefaultTls known;

  private final SSLSocketFactory factory;
  private final SSLContext context;

  /** Servers whose sessions cannot be resumed, and so name no context. */
  private final Set<String> silent = ConcurrentHashMap.newKeySet();

  private volatile @Nullable Boolean same;

  private DefaultTls(SSLSocketFactory factory, SSLContext context) {
    this.factory = factory;
    this.context = context;
    this.same = factory.getClass() == context.getSocketFactory().getClass() ? null : false;
  }

  /** The context with which the connection would be made; null unless it is the default one. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable SSLContext of(HttpsURLConnection connection, Request.Options options)
      throws IOException {
    SSLSocketFactory factory = connection.getSSLSocketFactory();
    if (factory != HttpsURLConnection.getDefaultSSLSocketFactory()
        || connection.getHostnameVerifier().getClass().getEnclosingClass()
            != HttpsURLConnection.class
        || System.getProperty("https.protocols") != null
        || System.getProperty("https.cipherSuites") != null) {
      return null;
    }
    SSLContext context;
    try {
      context = SSLContext.getDefault();
    } catch (NoSuchAlgorithmException e) {
      return null;
    }
    DefaultTls tls = known;
    if (tls == null || tls.factory != factory || tls.context != context) {
      tls = new DefaultTls(factory, context);
      known = tls;
    }
    return tls.isSame(connection.getURL(), options) ? context : null;
  }

  private boolean isSame(URL url, Request.Options options) throws IOException {
    if (same == null && silent.size() < MOST_SERVERS && !silent.contains(url.getAuthority())) {
      SSLSessionContext sessions = shakeHands(url, options);
      if (sessions == null) {
        silent.add(url.getAuthority());
      } else {
        same = sessions.equals(context.getClientSessionContext());
      }
    }
    return Boolean.TRUE.equals(same);
  }

  private @Nullable SSLSessionContext shakeHands(URL url, Request.Options options)
      throws IOException {
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    try (Socket plain = new Socket(Proxy.NO_PROXY)) {
      plain.connect(new InetSocketAddress(url.getHost(), port), options.connectTimeoutMillis());
      plain.setSoTimeout(options.readTimeoutMillis());
      try (SSLSocket tls = (SSLSocket) factory.createSocket(plain, url.getHost(), port, true)) {
        SSLParameters parameters = tls.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        tls.setSSLParameters(parameters);
        tls.startHandshake();
        // Or closing may wait for a word from the server.
        tls.setSoTimeout(1);
        return tls.getSession().getSessionContext();
      }
    }
  }
}
