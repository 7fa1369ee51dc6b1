package dev.bodywork.internal.feign;

import feign.Client;
import java.lang.reflect.Constructor;
import java.util.Map;

/** Finds the streaming transport that can share the pool of one of Feign's clients. */
public final class Counterparts {
  private static final Map<String, String> TRANSPORTS =
      Map.of(
          "feign.okhttp.OkHttpClient",
          "dev.bodywork.okhttp.OkHttpTransport",
          "feign.hc5.ApacheHttp5Client",
          "dev.bodywork.hc5.Hc5Transport",
          "feign.http2client.Http2Client",
          "dev.bodywork.JdkTransport");

  private Counterparts() {}

  /** The client itself if it has no counterpart, or if the module of that is absent. */
  public static Client of(Client client) {
    String name = TRANSPORTS.get(client.getClass().getName());
    try {
      for (Constructor<?> constructor :
          name == null ? new Constructor<?>[0] : Class.forName(name).getConstructors()) {
        Class<?>[] types = constructor.getParameterTypes();
        Object pooled = types.length == 1 ? Wrappers.held(client, types[0]) : null;
        if (pooled != null) {
          return (Client) constructor.newInstance(pooled);
        }
      }
      return client;
    } catch (ReflectiveOperationException | LinkageError absent) {
      return client;
    }
  }
}
