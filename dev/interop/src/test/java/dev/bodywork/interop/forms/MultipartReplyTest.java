package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import feign.Feign;
import feign.Headers;
import feign.RequestLine;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A record goes out as a multipart, and the same bytes come back as that record. */
class MultipartReplyTest {
  @AutoClose final Loopback server = new Loopback();

  public record Meta(int n) {}

  record Bundle(
      String note, Instant at, List<Integer> ids, Meta meta, List<Meta> all, List<byte[]> files) {}

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: multipart/form-data")
    Bundle echo(Bundle bundle);

    @RequestLine("POST /")
    @Headers("Content-Type: multipart/mixed")
    Stream<Meta> each(List<Meta> parts);
  }

  @ParameterizedTest
  @MethodSource("dev.bodywork.interop.forms.TomcatTest#jsonCodecs")
  void jsonPartsAreReadByEveryLibrary(BodyCodec json) {
    server.handle(
        exchange -> {
          Received request = new Received(exchange);
          server.record(exchange, 200, request.header("Content-Type"), request.body());
        });
    Api api =
        Feign.builder()
            .addCapability(Codecs.builder().add(json).discover().build())
            .target(Api.class, server.url());
    List<Meta> two = List.of(new Meta(2), new Meta(3));
    Bundle bundle =
        new Bundle(
            "é", Instant.EPOCH, List.of(1), new Meta(1), two, List.of(new byte[] {1}, new byte[0]));

    assertThat(api.echo(bundle)).usingRecursiveComparison().isEqualTo(bundle);
    assertThat(api.each(two)).isEqualTo(two);
  }
}
