package dev.bodywork.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** One row of JSON over a kept loopback connection, from one thread and from sixteen. */
@State(Scope.Benchmark)
public class SmallCall {
  static final Row ROW = Row.table(1).rows.get(0);

  /** These last from turn to turn, with their connections. */
  static final Echo SERVER = Echo.of(ROW);

  private static final Map<String, Caller> CALLERS = new ConcurrentHashMap<>();

  static {
    System.setProperty("http.maxConnections", Integer.toString(Caller.CONNECTIONS));
  }

  @Param({
    "socket",
    "retrofit",
    "feign-stock",
    "bodywork-stock",
    "feign-JDK",
    "bodywork-JDK",
    "feign-OkHttp",
    "bodywork-OkHttp",
    "feign-HttpClient",
    "bodywork-HttpClient"
  })
  public String caller;

  private Caller calls;

  static boolean has(String benchmark) {
    return benchmark.startsWith(SmallCall.class.getSimpleName() + ".");
  }

  @Setup
  public void setUp() {
    calls = CALLERS.computeIfAbsent(caller, name -> Caller.named(name, SERVER.port()));
  }

  @Benchmark
  public Row get() throws IOException {
    return calls.get();
  }

  @Benchmark
  public Row post() throws IOException {
    return calls.post(ROW);
  }

  @Benchmark
  @Threads(Caller.CONNECTIONS)
  public Row getSixteen() throws IOException {
    return calls.get();
  }

  @Benchmark
  @Threads(Caller.CONNECTIONS)
  public Row postSixteen() throws IOException {
    return calls.post(ROW);
  }
}
