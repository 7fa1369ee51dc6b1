package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.bodywork.multipart.Part;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import okhttp3.MultipartBody;
import okhttp3.MultipartReader;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.Okio;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Parts of 4 KiB, each read into an array. Bodywork's time includes the whole Feign call. */
@State(Scope.Benchmark)
public class PartReading {
  private static final String BOUNDARY = "3f9a1c7e5b2d48e6a0c4f8b1d7e3a596";

  @Param({"10", "100", "1000"})
  public int size;

  private byte[] bytes;
  private Api api;

  @Setup
  public void setUp() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    MultipartBody.Builder body = new MultipartBody.Builder(BOUNDARY).setType(MultipartBody.FORM);
    for (int i = 0; i < size; i++) {
      byte[] content = new byte[4096];
      random.nextBytes(content);
      body.addFormDataPart("file", i + ".bin", RequestBody.create(content));
    }
    Buffer buffer = new Buffer();
    body.build().writeTo(buffer);
    bytes = buffer.readByteArray();
    String type = "multipart/form-data; boundary=" + BOUNDARY;
    api = new NoNetwork(type, bytes).target(Setups.bodywork());
  }

  @Benchmark
  public long bodywork() {
    try (Stream<Part> parts = api.parts()) {
      return parts.mapToLong(part -> sample(requireNonNull(part.read(byte[].class)))).sum();
    }
  }

  @Benchmark
  public long okHttp() throws IOException {
    long sum = 0;
    try (MultipartReader parts =
        new MultipartReader(Okio.buffer(Okio.source(new ByteArrayInputStream(bytes))), BOUNDARY)) {
      for (var part = parts.nextPart(); part != null; part = parts.nextPart()) {
        sum += sample(part.body().readByteArray());
      }
    }
    return sum;
  }

  private static long sample(byte[] content) {
    return (long) content.length + content[0] + content[content.length - 1];
  }
}
