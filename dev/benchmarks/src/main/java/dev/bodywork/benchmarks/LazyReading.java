package dev.bodywork.benchmarks;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A JSON array read row by row. Bodywork's time includes the whole Feign call. */
@State(Scope.Benchmark)
public class LazyReading {
  @Param({"1000", "10000", "100000"})
  public int size;

  private final ObjectReader reader = new ObjectMapper().readerFor(Row.class);
  private byte[] bytes;
  private Api api;

  @Setup
  public void setUp() throws IOException {
    bytes = new ObjectMapper().writeValueAsBytes(Row.table(size).rows);
    api = new NoNetwork("application/json", bytes).target(Setups.bodywork());
  }

  @Benchmark
  public long bodywork() {
    return sumOfIds(api.rows());
  }

  @Benchmark
  public long mappingIterator() throws IOException {
    try (MappingIterator<Row> rows = reader.readValues(new ByteArrayInputStream(bytes))) {
      return sumOfIds(rows);
    }
  }

  private static long sumOfIds(Iterator<Row> rows) {
    long sum = 0;
    while (rows.hasNext()) {
      sum += rows.next().id;
    }
    return sum;
  }
}
