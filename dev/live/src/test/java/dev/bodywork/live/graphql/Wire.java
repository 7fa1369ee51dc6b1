package dev.bodywork.live.graphql;

import dev.bodywork.JdkTransport;
import dev.bodywork.graphql.GraphQlWebSocket;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.okhttp.OkHttpTransport;
import feign.Feign;
import feign.Retryer;
import java.net.http.HttpClient;
import java.util.function.UnaryOperator;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;

/** The ways that a subscription can travel. */
enum Wire {
  STOCK(builder -> builder),
  JDK(builder -> builder.client(new JdkTransport(HttpClient.newHttpClient()))),
  OKHTTP(builder -> builder.client(new OkHttpTransport(new OkHttpClient()))),
  HC5(builder -> builder.client(new Hc5Transport(HttpClients.createDefault()))),
  WEBSOCKET(builder -> builder.requestInterceptor(new GraphQlWebSocket()));

  private final UnaryOperator<Feign.Builder> setUp;

  Wire(UnaryOperator<Feign.Builder> setUp) {
    this.setUp = setUp;
  }

  Feign.Builder builder() {
    return setUp.apply(Feign.builder().retryer(Retryer.NEVER_RETRY));
  }
}
