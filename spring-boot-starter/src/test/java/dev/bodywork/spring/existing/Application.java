package dev.bodywork.spring.existing;

import feign.Logger;
import feign.RequestInterceptor;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** An application that was written with no thought of Bodywork. */
@EnableAutoConfiguration
@EnableFeignClients(
    clients = {
      Queries.class,
      Bodies.class,
      Replies.class,
      Customised.WithConverter.class,
      Customised.WithMapper.class,
      Customised.WithWriter.class,
      Customised.WithFormatters.class,
      Customised.WithContract.class,
      Customised.WithCoders.class,
      Customised.WithHooks.class,
      Customised.Native.class
    })
@Import({Application.Journal.class, Customised.Fallbacks.class})
class Application {
  private static final String FEIGN = "spring.cloud.openfeign.";

  /** The surroundings that it runs in. */
  enum Setup {
    STOCK(
        List.of(),
        FEIGN + "httpclient.hc5.enabled=false",
        "spring.cloud.loadbalancer.retry.enabled=false"),
    HTTP2(
        List.of(),
        FEIGN + "httpclient.hc5.enabled=false",
        FEIGN + "http2client.enabled=true",
        FEIGN + "client.decode-slash=false",
        FEIGN + "client.remove-trailing-slash=true",
        FEIGN + "lazy-attributes-resolution=true"),
    /** Apache's client, with all that can be put around a call. */
    APACHE(
        List.of(Interceptors.class, GlobalConverter.class),
        FEIGN + "circuitbreaker.enabled=true",
        FEIGN + "compression.request.enabled=true",
        FEIGN + "compression.request.content-encoding-types=gzip",
        FEIGN + "compression.response.enabled=true",
        FEIGN + "client.config.default.logger-level=full",
        FEIGN + "client.config.default.default-request-headers.X-Tenant=t",
        FEIGN + "client.config.replies.default-query-parameters.v=2",
        "spring.cloud.circuitbreaker.resilience4j.disable-time-limiter=true",
        "resilience4j.circuitbreaker.configs.default.minimum-number-of-calls=1000",
        "resilience4j.circuitbreaker.configs.default.sliding-window-size=1000",
        "spring.cloud.loadbalancer.retry.retry-on-all-operations=true",
        "spring.cloud.loadbalancer.retry.retryable-status-codes=502",
        "spring.jackson.default-property-inclusion=non_null",
        "spring.jackson.deserialization.fail-on-trailing-tokens=false");

    final List<Class<?>> beans;
    final String[] properties;

    Setup(List<Class<?>> beans, String... properties) {
      this.beans = beans;
      this.properties = properties;
    }
  }

  static void use(Run run) {
    Queries.use(run);
    Bodies.use(run);
    Replies.use(run);
    Customised.use(run);
  }

  /** Feign's log, without what changes from run to run. */
  static class Journal extends Logger {
    final List<String> lines = new CopyOnWriteArrayList<>();

    @Override
    protected void log(String method, String format, Object... arguments) {
      String line = methodTag(method) + format.formatted(arguments);
      if (!line.matches("(?i).*] (date|x-signature): .*")) {
        lines.add(line.replaceAll("\\(\\d+ms\\)|\t(at |\\.\\.\\. ).*\\R", ""));
      }
    }
  }

  static class Interceptors {
    @Bean
    RequestInterceptor signer() {
      return template -> {
        if (template.body() != null) {
          template.header("X-Signature", Text.signature(template.body()));
        }
      };
    }

    /** As one does that copies the incoming headers. Feign adds the first, and sets the second. */
    @Bean
    RequestInterceptor copier() {
      return template -> {
        String method = template.methodMetadata().method().getName();
        if (method.equals("generic")) {
          template.header("content-type", Bodies.FORM);
        } else if (method.equals("vendor")) {
          template.header("Content-Type", Bodies.FORM);
        }
      };
    }
  }

  static class GlobalConverter {
    @Bean
    Customised.OrderConverter orders() {
      return new Customised.OrderConverter();
    }
  }
}
