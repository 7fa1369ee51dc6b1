package dev.bodywork.spring;

import java.util.List;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;

/** One Boot server for all tests, and a Boot application with clients for each. */
final class Apps {
  private Apps() {}

  @EnableAutoConfiguration
  @Import({RequestController.class, ReplyController.class})
  static class Server {}

  private static final class Started {
    static final ConfigurableApplicationContext SERVER =
        new SpringApplicationBuilder(Server.class).run();
  }

  @EnableAutoConfiguration
  static class Automatic {}

  static String serverUrl() {
    return "http://127.0.0.1:" + Started.SERVER.getEnvironment().getProperty("local.server.port");
  }

  /** Its clients reach the server as {@code ${url}}, or by the service name {@code balanced}. */
  static ConfigurableApplicationContext start(Class<?> configuration, String... properties) {
    return start(serverUrl(), List.of(configuration), properties);
  }

  static ConfigurableApplicationContext start(
      String url, List<Class<?>> configurations, String... properties) {
    return new SpringApplicationBuilder(Automatic.class)
        .sources(configurations.toArray(Class<?>[]::new))
        .web(WebApplicationType.NONE)
        .properties(
            "url=" + url, "spring.cloud.discovery.client.simple.instances.balanced[0].uri=" + url)
        .properties(properties)
        .run();
  }
}
