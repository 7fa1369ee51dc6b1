package dev.bodywork.benchmarks;

import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** A whole Feign call with ten fields and no network, from one thread and from two. */
@State(Scope.Benchmark)
public class WholeCall {
  private final Map<String, String> fields = new Signup().asMap();
  private final Api ours = new NoNetwork().target(Setups.bodywork());
  private final Api theirs = new NoNetwork().target(Setups.feignForm());
  private final Api readyForm = new NoNetwork().target(Setups.ready("formFromMap", fields));
  private final Api readyMultipart =
      new NoNetwork().target(Setups.ready("multipartFromMap", fields));

  @Benchmark
  public void formBodywork() {
    ours.formFromMap(fields);
  }

  @Benchmark
  @Threads(2)
  public void formBodyworkTwoThreads() {
    ours.formFromMap(fields);
  }

  @Benchmark
  public void formFeignForm() {
    theirs.formFromMap(fields);
  }

  @Benchmark
  @Threads(2)
  public void formFeignFormTwoThreads() {
    theirs.formFromMap(fields);
  }

  @Benchmark
  public void formReady() {
    readyForm.formFromMap(fields);
  }

  @Benchmark
  public void multipartReady() {
    readyMultipart.multipartFromMap(fields);
  }

  @Benchmark
  public void multipartBodywork() {
    ours.multipartFromMap(fields);
  }

  @Benchmark
  @Threads(2)
  public void multipartBodyworkTwoThreads() {
    ours.multipartFromMap(fields);
  }

  @Benchmark
  public void multipartFeignForm() {
    theirs.multipartFromMap(fields);
  }
}
