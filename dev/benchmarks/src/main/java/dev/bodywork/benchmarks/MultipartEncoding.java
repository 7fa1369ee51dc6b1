package dev.bodywork.benchmarks;

import java.io.IOException;
import java.util.Map;
import okhttp3.MultipartBody;
import okio.Buffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Ten fields to multipart bytes. OkHttp is spared Feign's template. */
@State(Scope.Benchmark)
public class MultipartEncoding {
  private final Signup object = new Signup();
  private final Map<String, String> map = object.asMap();
  private final Coders ourMap = Coders.bodywork("multipartFromMap", Setups.CODECS);
  private final Coders ourObject = Coders.bodywork("multipartFromObject", Setups.CODECS);
  private final Coders theirMap = Coders.feignForm("multipartFromMap");
  private final Coders theirObject = Coders.feignForm("multipartFromObject");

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
    MultipartBody.Builder form = new MultipartBody.Builder().setType(MultipartBody.FORM);
    map.forEach(form::addFormDataPart);
    Buffer buffer = new Buffer();
    form.build().writeTo(buffer);
    return buffer.readByteArray();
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
