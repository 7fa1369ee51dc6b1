package dev.bodywork.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.JdkTransport;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.okhttp.OkHttpTransport;
import feign.Feign;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A file sent on loopback. Each method returns the number of bytes that the server read. */
@Fork(jvmArgsAppend = {"-Xms2g", "-Xmx2g"}) // What feign-form needs.
@State(Scope.Benchmark)
public class LargeUpload {
  @Param({"16", "256"})
  public int mebibytes;

  private final OkHttpClient okHttp = new OkHttpClient();
  private final CloseableHttpClient httpClient = HttpClients.createDefault();
  private Path file;
  private Drain server;
  private Api ours;
  private Api oursOnJdk;
  private Api oursOnOkHttp;
  private Api oursOnHttpClient;
  private Api theirs;

  @Setup
  public void setUp() throws IOException {
    file = Files.createTempFile("bodywork-benchmark-", ".bin");
    byte[] block = new byte[1 << 20];
    new SplittableRandom(1).nextBytes(block);
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < mebibytes; i++) {
        out.write(block);
      }
    }
    server = new Drain();
    ours = target(Setups.bodywork());
    HttpClient jdk = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    oursOnJdk = target(Setups.bodywork().client(new JdkTransport(jdk)));
    oursOnOkHttp = target(Setups.bodywork().client(new OkHttpTransport(okHttp)));
    oursOnHttpClient = target(Setups.bodywork().client(new Hc5Transport(httpClient)));
    theirs = target(Setups.feignForm());
  }

  private Api target(Feign.Builder builder) {
    return builder.target(Api.class, server.url());
  }

  @TearDown
  public void tearDown() throws IOException {
    httpClient.close();
    server.close();
    Files.delete(file);
  }

  @Benchmark
  public String bareCopy() throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(server.url()).toURL().openConnection();
    connection.setDoOutput(true);
    connection.setFixedLengthStreamingMode(Files.size(file));
    byte[] buffer = new byte[64 * 1024];
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = connection.getOutputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
    }
    try (InputStream reply = connection.getInputStream()) {
      return new String(reply.readAllBytes(), UTF_8);
    }
  }

  @Benchmark
  public String bodywork() {
    return ours.upload(file.toFile());
  }

  @Benchmark
  public String bodyworkOnJDK() {
    return oursOnJdk.upload(file.toFile());
  }

  @Benchmark
  public String bodyworkOnOkHttp() {
    return oursOnOkHttp.upload(file.toFile());
  }

  @Benchmark
  public String bodyworkOnHttpClient() {
    return oursOnHttpClient.upload(file.toFile());
  }

  @Benchmark
  public String feignForm() {
    return theirs.upload(file.toFile());
  }

  @Benchmark
  public String okHttp() throws IOException {
    RequestBody form =
        new MultipartBody.Builder()
            .setType(MultipartBody.FORM)
            .addFormDataPart("file", "file.bin", RequestBody.create(file.toFile(), null))
            .build();
    okhttp3.Request request = new okhttp3.Request.Builder().url(server.url()).post(form).build();
    try (okhttp3.Response reply = okHttp.newCall(request).execute()) {
      return reply.body().string();
    }
  }
}
