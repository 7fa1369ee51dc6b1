package dev.bodywork.spring.existing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;

/** One run of the application, with a record of each call that it makes. */
final class Run {
  /**
   * @param seen what the server received, and what the caller got
   * @param said the messages of the failure, and Feign's log
   */
  record Outcome(String seen, String said) {}

  private final Map<String, Outcome> outcomes = new LinkedHashMap<>();
  private final List<String> received = new CopyOnWriteArrayList<>();
  private final ConfigurableApplicationContext app;
  private final Loopback server;
  private final Path folder;
  private volatile List<Reply> replies = List.of(Reply.OK);
  private String situation = "";

  Run(ConfigurableApplicationContext app, Loopback server, Path folder) {
    this.app = app;
    this.server = server;
    this.folder = folder;
    server.handle(
        exchange -> {
          Reply reply = replies.get(Math.min(received.size(), replies.size() - 1));
          received.add(Text.ofRequest(new Received(exchange), exchange.getRequestHeaders()));
          boolean head = exchange.getRequestMethod().equals("HEAD");
          byte[] body = head ? new byte[0] : reply.body();
          server.record(exchange, reply.status(), reply.type(), body, reply.headers());
        });
  }

  Map<String, Outcome> outcomes() {
    return outcomes;
  }

  /** How often each meter of a client's calls has counted. */
  Map<String, Long> meters() {
    return app.getBean(MeterRegistry.class).get("http.client.requests").timers().stream()
        .collect(Collectors.toMap(timer -> timer.getId().toString(), Timer::count));
  }

  URI address(String path) {
    return URI.create(server.url() + path);
  }

  /** A file that holds its own name. */
  File file(String name) {
    try {
      return Files.writeString(folder.resolve(name), "within " + name).toFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each call from now on gets these replies, and the last one again if it asks for more. */
  void answer(String name, Reply... inTurn) {
    situation = " <- " + name;
    replies = List.of(inTurn);
  }

  /** A client whose calls are recorded. They return nothing of use, and never fail. */
  <T> T client(Class<T> type) {
    situation = "";
    replies = List.of(Reply.OK);
    T client = app.getBean(type);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              String name = nameOf(type, method, arguments);
              assertThat(outcomes.put(name, call(client, method, arguments))).as(name).isNull();
              Class<?> result = method.getReturnType();
              return result == void.class ? null : Array.get(Array.newInstance(result, 1), 0);
            }));
  }

  private String nameOf(Class<?> type, Method method, Object[] arguments) {
    Stream<Object> values = arguments == null ? Stream.empty() : Stream.of(arguments);
    return values
        .map(Text::of)
        .collect(
            joining(", ", type.getSimpleName() + "." + method.getName() + "(", ")" + situation));
  }

  private Outcome call(Object client, Method method, Object[] arguments) throws Exception {
    List<String> log = app.getBean(Application.Journal.class).lines;
    received.clear();
    log.clear();
    String result;
    try {
      method.setAccessible(true);
      result = "returns " + Text.ofResult(method.invoke(client, arguments));
    } catch (InvocationTargetException e) {
      result = "throws " + Text.ofFailure(e.getCause());
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        log.add(cause.toString());
      }
    }
    String requests = received.stream().map(request -> request + "\n").collect(joining());
    String said = Text.withoutBoundary(String.join("\n", log));
    // Spring's boundaries vary in length.
    said = said.contains("boundary=") ? said.replaceAll("Length: \\d+|\\d+-byte", "") : said;
    return new Outcome(requests + result, said);
  }
}
