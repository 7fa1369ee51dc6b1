package dev.bodywork.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;

/** One row of JSON over a kept loopback connection, from one thread and from sixteen. */
@Fork(jvmArgsAppend = "-Dhttp.maxConnections=" + Caller.CONNECTIONS)
@State(Scope.Benchmark)
public class SmallCall {
  static final Row ROW = Row.table(1).rows.get(0);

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

  Echo server;
  private Caller calls;

  @Setup
  public void setUp() throws IOException {
    server = new Echo(new ObjectMapper().writeValueAsBytes(ROW));
    calls = Caller.named(caller, server.port());
  }

  @TearDown
  public void tearDown() throws IOException {
    server.close();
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
