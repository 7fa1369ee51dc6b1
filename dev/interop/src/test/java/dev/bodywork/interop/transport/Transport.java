package dev.bodywork.interop.transport;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.JdkTransport;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.okhttp.OkHttpTransport;
import feign.Client;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.function.IntSupplier;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.util.Timeout;

/** The ways to stream, each set up as its users do. */
enum Transport {
  STOCK {
    @Override
    @SuppressWarnings("deprecation")
    Opened open(int connections, Identity tls, InetSocketAddress proxy) {
      SSLSocketFactory sockets = tls == null ? null : tls.context().getSocketFactory();
      Client client =
          proxy == null
              ? new Client.Default(sockets, null)
              : new Client.Proxied(sockets, null, new Proxy(Proxy.Type.HTTP, proxy));
      return new Opened(client, null, () -> {});
    }
  },

  JDK {
    @Override
    Opened open(int connections, Identity tls, InetSocketAddress proxy) {
      HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
      if (tls != null) {
        builder.sslContext(tls.context());
      }
      if (proxy != null) {
        builder.proxy(ProxySelector.of(proxy));
      }
      // Before Java 21 it cannot be closed, so one serves all tests.
      HttpClient client = tls == null && proxy == null ? SHARED : builder.build();
      return new Opened(new JdkTransport(client), null, () -> {});
    }
  },

  OKHTTP {
    @Override
    Opened open(int connections, Identity tls, InetSocketAddress proxy) {
      ConnectionPool pool = new ConnectionPool(connections, 300, SECONDS);
      OkHttpClient.Builder builder = new OkHttpClient.Builder().connectionPool(pool);
      if (tls != null) {
        builder.sslSocketFactory(tls.context().getSocketFactory(), tls.trust());
      }
      if (proxy != null) {
        builder.proxy(new Proxy(Proxy.Type.HTTP, proxy));
      }
      return new Opened(
          new OkHttpTransport(builder.build()),
          () -> pool.connectionCount() - pool.idleConnectionCount(),
          pool::evictAll);
    }
  },

  HC5 {
    @Override
    Opened open(int connections, Identity tls, InetSocketAddress proxy) {
      PoolingHttpClientConnectionManager pool =
          PoolingHttpClientConnectionManagerBuilder.create()
              .setMaxConnTotal(connections)
              .setMaxConnPerRoute(connections)
              .setTlsSocketStrategy(
                  tls == null ? null : new DefaultClientTlsStrategy(tls.context()))
              .build();
      HttpClientBuilder builder =
          HttpClients.custom().setConnectionManager(pool).disableConnectionState();
      // By default it sends the body after three seconds with no go-ahead.
      Http1Config patient =
          Http1Config.custom().setWaitForContinueTimeout(Timeout.ofSeconds(60)).build();
      builder.setRequestExecutor(new HttpRequestExecutor(patient, null, null));
      if (proxy != null) {
        builder.setProxy(new HttpHost(proxy.getHostString(), proxy.getPort()));
      }
      CloseableHttpClient client = builder.build();
      return new Opened(new Hc5Transport(client), () -> pool.getTotalStats().getLeased(), client);
    }
  };

  private static final HttpClient SHARED =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The identity and the proxy may be null. The JDK's pools have no size to set. */
  abstract Opened open(int connections, Identity tls, InetSocketAddress proxy);

  /** A client, and the number of its connections in use, or null if its pool does not tell. */
  record Opened(Client client, IntSupplier inUse, Closeable pool) implements Closeable {
    @Override
    public void close() throws IOException {
      try (pool) {
        if (inUse != null) {
          Eventually.holds(() -> assertThat(inUse.getAsInt()).as("connections in use").isZero());
        }
      }
    }
  }
}
