package dev.bodywork.internal.feign;

import feign.Client;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.HttpURLConnection;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections with the settings of a stock client, which has no getters, and on the module
 * path no open fields.
 */
public final class ConnectionOpener {
  private final Client client;
  private final Method getConnection;
  private final Map<Class<?>, @Nullable Object> byType = new HashMap<>();

  public ConnectionOpener(Client client, Class<?> sender) {
    this.client = client;
    try {
      this.getConnection = sender.getMethod("getConnection", URL.class);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("Bodywork needs feign-core 13.6 or a later 13.", e);
    }
    for (Field field : Wrappers.openFields(sender)) {
      byType.put(field.getType(), Wrappers.read(field, client));
    }
  }

  public boolean knowsTls() {
    return byType.containsKey(SSLSocketFactory.class) && byType.containsKey(HostnameVerifier.class);
  }

  /** Whether the user turned {@code disableRequestBuffering} off, as an Authenticator needs. */
  public boolean buffersRequests() {
    return Boolean.FALSE.equals(byType.get(boolean.class));
  }

  /** Opens through the client itself, where a subclass puts its proxy. */
  public HttpURLConnection open(URL url) throws IOException {
    HttpURLConnection connection;
    try {
      connection = (HttpURLConnection) getConnection.invoke(client, url);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    if (connection instanceof HttpsURLConnection https) {
      if (byType.get(SSLSocketFactory.class) instanceof SSLSocketFactory factory) {
        https.setSSLSocketFactory(factory);
      }
      if (byType.get(HostnameVerifier.class) instanceof HostnameVerifier verifier) {
        https.setHostnameVerifier(verifier);
      }
    }
    return connection;
  }
}
