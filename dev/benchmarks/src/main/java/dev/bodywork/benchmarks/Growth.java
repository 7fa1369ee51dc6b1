package dev.bodywork.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Bodywork's encoders at ten and a hundred times the fields, parts and rows. */
@State(Scope.Benchmark)
public class Growth {
  @Param({"1", "10", "100"})
  public int times;

  private final Map<String, String> fields = new LinkedHashMap<>();
  private final Coders form = Coders.bodywork("formFromMap", Setups.CODECS);
  private final Coders multipart = Coders.bodywork("multipartFromMap", Setups.CODECS);
  private final Coders json = Coders.bodywork("json", Setups.CODECS);
  private Row.Table table;

  @Setup
  public void setUp() {
    for (int i = 0; i < times; i++) {
      String suffix = Integer.toString(100 + i);
      new Signup().asMap().forEach((name, value) -> fields.put(name + suffix, value));
    }
    table = Row.table(100 * times);
  }

  @Benchmark
  public byte[] fields() {
    return form.encode(fields);
  }

  @Benchmark
  public byte[] parts() {
    return multipart.encode(fields);
  }

  @Benchmark
  public byte[] rows() {
    return json.encode(table);
  }
}
