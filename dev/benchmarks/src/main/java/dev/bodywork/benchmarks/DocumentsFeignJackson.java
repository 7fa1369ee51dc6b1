package dev.bodywork.benchmarks;

import feign.Response;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The work of {@link Documents}, done by feign-jackson as its README sets it up. */
@State(Scope.Benchmark)
public class DocumentsFeignJackson {
  private final Row.Table table = Row.table(100);
  private final Coders coders = new Coders("json", new JacksonEncoder(), new JacksonDecoder());
  private final Response reply =
      coders.reply("application/json", Coders.bodywork("json", Setups.CODECS).encode(table));

  @Benchmark
  public byte[] write() {
    return coders.encode(table);
  }

  @Benchmark
  public Object read() throws IOException {
    return coders.decode(reply);
  }
}
