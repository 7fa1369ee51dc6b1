package dev.bodywork.internal.transport.stock;

import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ResponseCache;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The JVM's settings for HttpURLConnection, which a program may change at any time. */
final class JvmSettings {
  private JvmSettings() {}

  /** Names one that applies to the connection, apart from those for TLS; null if none does. */
  static @Nullable String inForce(HttpURLConnection connection, URI uri) {
    if (!connection.getClass().getModule().equals(HttpURLConnection.class.getModule())) {
      return "a URL handler is set";
    }
    if (Authenticator.getDefault() != null) {
      return "an Authenticator is set";
    }
    if (CookieHandler.getDefault() != null) {
      return "a CookieHandler is set";
    }
    if (ResponseCache.getDefault() != null) {
      return "a ResponseCache is set";
    }
    if (!Boolean.parseBoolean(System.getProperty("http.keepAlive", "true"))) {
      return "http.keepAlive is off";
    }
    ProxySelector proxies = ProxySelector.getDefault();
    if (proxies != null) {
      for (Proxy proxy : proxies.select(uri)) {
        if (proxy.type() != Proxy.Type.DIRECT) {
          return "a proxy is set";
        }
      }
    }
    return null;
  }
}
