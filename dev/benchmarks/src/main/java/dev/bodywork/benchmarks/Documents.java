package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import feign.Response;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A hundred objects to bytes and back: Bodywork's encoder and decoder, and the bare library. */
@State(Scope.Benchmark)
public class Documents {
  @Param({"jackson", "jackson3", "gson", "moshi", "jaxb"})
  public String library;

  private final Row.Table table = Row.table(100);
  private Library bare;
  private Coders coders;
  private byte[] bytes;
  private Response reply;

  @Setup
  public void setUp() throws Exception {
    bare = Library.named(library);
    MediaType mediaType = bare.codec().mediaTypes().get(0);
    coders = Coders.bodywork(mediaType.subtype(), Codecs.of(bare.codec()));
    bytes = requireNonNull(bare.write().apply(table));
    reply = coders.reply(mediaType.toString(), bytes);
  }

  @Benchmark
  public byte @Nullable [] writeBare() throws Exception {
    return bare.write().apply(table);
  }

  @Benchmark
  public byte[] writeBodywork() {
    return coders.encode(table);
  }

  @Benchmark
  public @Nullable Object readBare() throws Exception {
    return bare.read().apply(bytes);
  }

  @Benchmark
  public Object readBodywork() throws IOException {
    return coders.decode(reply);
  }
}
