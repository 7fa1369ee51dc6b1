package dev.bodywork.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.mizosoft.methanol.FormBodyPublisher;
import java.io.IOException;
import java.util.Map;
import okhttp3.FormBody;
import okio.Buffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Ten fields to urlencoded bytes. OkHttp and Methanol are spared Feign's template. */
@State(Scope.Benchmark)
public class FormEncoding {
  private final Signup object = new Signup();
  private final Map<String, String> map = object.asMap();
  private final Coders ourMap = Coders.bodywork("formFromMap", Setups.CODECS);
  private final Coders ourObject = Coders.bodywork("formFromObject", Setups.CODECS);
  private final Coders theirMap = Coders.feignForm("formFromMap");
  private final Coders theirObject = Coders.feignForm("formFromObject");

  @Benchmark
  public byte[] mapBodywork() {
    return ourMap.encode(map);
  }

  @Benchmark
  public byte[] mapFeignForm() {
    return theirMap.encode(map);
  }

  @Benchmark
  public byte[] mapOkHttp() throws IOException {
    FormBody.Builder form = new FormBody.Builder();
    map.forEach(form::add);
    Buffer buffer = new Buffer();
    form.build().writeTo(buffer);
    return buffer.readByteArray();
  }

  @Benchmark
  public byte[] mapMethanol() {
    FormBodyPublisher.Builder form = FormBodyPublisher.newBuilder();
    map.forEach(form::query);
    return form.build().encodedString().getBytes(US_ASCII);
  }

  @Benchmark
  public byte[] objectBodywork() {
    return ourObject.encode(object);
  }

  @Benchmark
  public byte[] objectFeignForm() {
    return theirObject.encode(object);
  }
}
