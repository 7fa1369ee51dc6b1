package dev.bodywork.benchmarks;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bodywork.JdkTransport;
import dev.bodywork.hc5.Hc5Transport;
import dev.bodywork.okhttp.OkHttpTransport;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import feign.hc5.ApacheHttp5Client;
import feign.http2client.Http2Client;
import feign.jackson.JacksonDecoder;
import feign.jackson.JacksonEncoder;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import retrofit2.Call;
import retrofit2.Retrofit;
import retrofit2.converter.jackson.JacksonConverterFactory;
import retrofit2.http.Body;
import retrofit2.http.GET;
import retrofit2.http.POST;

/** One way to get and post a row as JSON. All bind it with Jackson, and keep 16 connections. */
public interface Caller {
  int CONNECTIONS = 16;

  @RequestLine("GET /rows/1")
  Row get() throws IOException;

  @RequestLine("POST /rows")
  @Headers("Content-Type: application/json")
  Row post(Row row) throws IOException;

  /** The same two calls, for Retrofit. */
  interface Service {
    @GET("/rows/1")
    Call<Row> get();

    @POST("/rows")
    Call<Row> post(@Body Row row);
  }

  static Caller named(String name, int port) {
    String url = "http://localhost:" + port;
    return switch (name) {
      case "socket" -> onSockets(port);
      case "retrofit" -> onRetrofit(url);
      default -> feign(name).target(Caller.class, url);
    };
  }

  private static Feign.Builder feign(String name) {
    Feign.Builder plain =
        Feign.builder().encoder(new JacksonEncoder()).decoder(new JacksonDecoder());
    return switch (name) {
      case "feign-stock" -> plain;
      case "feign-OkHttp" -> plain.client(new feign.okhttp.OkHttpClient(okHttp()));
      case "feign-HttpClient" -> plain.client(new ApacheHttp5Client(httpClient()));
      case "bodywork-stock" -> Setups.bodywork();
      case "feign-JDK" -> plain.client(new Http2Client(jdk()));
      case "bodywork-JDK" -> Setups.bodywork().client(new JdkTransport(jdk()));
      case "bodywork-OkHttp" -> Setups.bodywork().client(new OkHttpTransport(okHttp()));
      case "bodywork-HttpClient" -> Setups.bodywork().client(new Hc5Transport(httpClient()));
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** As Feign's options would have it, or {@link Http2Client} builds a client of its own. */
  private static HttpClient jdk() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .followRedirects(HttpClient.Redirect.ALWAYS)
        .connectTimeout(Duration.ofSeconds(10))
        .build();
  }

  private static OkHttpClient okHttp() {
    ConnectionPool pool = new ConnectionPool(CONNECTIONS, 5, TimeUnit.MINUTES);
    return new OkHttpClient.Builder().connectionPool(pool).build();
  }

  private static CloseableHttpClient httpClient() {
    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setMaxConnPerRoute(CONNECTIONS)
                .build())
        .build();
  }

  private static Caller onRetrofit(String url) {
    Service service =
        new Retrofit.Builder()
            .baseUrl(url)
            .client(okHttp())
            .addConverterFactory(JacksonConverterFactory.create())
            .build()
            .create(Service.class);
    return new Caller() {
      @Override
      public Row get() throws IOException {
        return requireNonNull(service.get().execute().body());
      }

      @Override
      public Row post(Row row) throws IOException {
        return requireNonNull(service.post(row).execute().body());
      }
    };
  }

  /** The limit for any client: a stack of sockets, one write and one read. */
  private static Caller onSockets(int port) {
    ObjectMapper mapper = new ObjectMapper();
    Deque<Messages> idle = new ConcurrentLinkedDeque<>();
    return new Caller() {
      @Override
      public Row get() throws IOException {
        return exchange("GET /rows/1 HTTP/1.1\r\nHost: localhost", new byte[0]);
      }

      @Override
      public Row post(Row row) throws IOException {
        return exchange("POST /rows HTTP/1.1\r\nHost: localhost", mapper.writeValueAsBytes(row));
      }

      private Row exchange(String lines, byte[] body) throws IOException {
        Messages kept = idle.pollFirst();
        Messages messages = kept == null ? new Messages(new Socket("localhost", port)) : kept;
        messages.write(lines, body);
        byte[] reply = messages.read();
        idle.addFirst(messages);
        return mapper.readValue(reply, Row.class);
      }
    };
  }
}
