package dev.bodywork.spring;

import dev.bodywork.JdkTransport;
import dev.bodywork.StreamingClient;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.okhttp.OkHttpTransport;
import feign.Client;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.classic.HttpClient;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.cloud.loadbalancer.support.LoadBalancerClientFactory;
import org.springframework.cloud.openfeign.loadbalancer.FeignBlockingLoadBalancerClient;
import org.springframework.cloud.openfeign.loadbalancer.RetryableFeignBlockingLoadBalancerClient;

/**
 * Swaps the clients that Spring makes for streaming ones, on the same pool and load balancer. Those
 * have no accessors, so this reads their fields. Each optional library is touched by a class of its
 * own, which is loaded only when needed.
 */
final class Transports {
  private static final String BALANCERS = "org.springframework.cloud.openfeign.loadbalancer.";

  private Transports() {}

  /** A client of any other class, a subclass too, has ways of its own and is left as it is. */
  static Client streaming(Client client) {
    return switch (client.getClass().getName()) {
      case "feign.hc5.ApacheHttp5Client" -> Apache.streaming(client);
      case "feign.http2client.Http2Client" -> new JdkTransport(field(client, "client"));
      case "feign.okhttp.OkHttpClient" -> OkHttp.streaming(client);
      case BALANCERS + "FeignBlockingLoadBalancerClient" -> Balanced.streaming(client);
      case BALANCERS + "RetryableFeignBlockingLoadBalancerClient" -> Retrying.streaming(client);
      default -> StreamingClient.of(client);
    };
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  private static <T> T field(Client client, String name) {
    return (T) new DirectFieldAccessor(client).getPropertyValue(name);
  }

  private static final class Apache {
    static Client streaming(Client client) {
      HttpClient pooled = field(client, "client");
      return new Hc5Transport(pooled);
    }
  }

  private static final class OkHttp {
    static Client streaming(Client client) {
      OkHttpClient pooled = field(client, "delegate");
      return new OkHttpTransport(pooled);
    }
  }

  private static final class Balanced {
    static Client streaming(Client client) {
      LoadBalancerClientFactory factory = field(client, "loadBalancerClientFactory");
      return new FeignBlockingLoadBalancerClient(
          Transports.streaming(field(client, "delegate")),
          field(client, "loadBalancerClient"),
          factory,
          field(client, "transformers"));
    }
  }

  private static final class Retrying {
    static Client streaming(Client client) {
      LoadBalancerClientFactory factory = field(client, "loadBalancerClientFactory");
      return new RetryableFeignBlockingLoadBalancerClient(
          Transports.streaming(field(client, "delegate")),
          field(client, "loadBalancerClient"),
          field(client, "loadBalancedRetryFactory"),
          factory,
          field(client, "transformers"));
    }
  }
}
