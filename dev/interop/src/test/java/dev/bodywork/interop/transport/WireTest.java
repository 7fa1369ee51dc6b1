package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bodywork.MediaType;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import feign.FeignException;
import feign.Headers;
import feign.Param;
import feign.RequestLine;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the server receives, and what the caller gets back. */
class WireTest extends TransportTest {
  @AutoClose final Loopback server = new Loopback();

  interface Verbs {
    @RequestLine("PATCH /")
    void patch(Object body);

    @RequestLine("GET /")
    @Headers("Content-Type: text/plain")
    void get(Object body);

    @RequestLine("DELETE /")
    void delete(Object body);

    @RequestLine("POST /jobs?id={id}")
    void post(@Param("id") String id);

    @RequestLine("PUT /jobs?id={id}")
    void put(@Param("id") String id);

    @RequestLine("HEAD /")
    Response head();

    @RequestLine("GET /")
    Response raw();
  }

  private Api api() {
    return api(server.url());
  }

  private Verbs verbs() {
    return builder().target(Verbs.class, server.url());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_537, 3 * MIB + 1})
  void bytesArriveUnchangedFromEverySource(int length) throws IOException {
    byte[] bytes = noise(length);
    api().post(bytes);
    api().post(Files.write(folder.resolve("noise"), bytes));
    api().post(new ByteArrayInputStream(bytes));

    assertThat(server.requests())
        .allSatisfy(request -> assertThat(request.body()).isEqualTo(bytes))
        .allSatisfy(request -> assertThat(request.header("Accept")).isEqualTo("*/*"))
        .map(r -> r.header("Content-Type") + " " + r.header("Content-Length"))
        .containsExactly(
            "application/octet-stream " + length,
            "application/octet-stream " + length,
            "application/octet-stream null");
    assertThat(server.last().header("Transfer-Encoding")).isEqualTo("chunked");
  }

  @Test
  void contentTypeAndCharsetAreLeftAlone() {
    api().post("é", Map.of("Content-Type", "text/plain;charset=ISO-8859-1;x=\"a b\""));

    assertThat(server.last().body()).containsExactly(0xe9);
    assertThat(MediaType.parse(server.last().header("Content-Type")))
        .isEqualTo(MediaType.parse("text/plain; charset=ISO-8859-1; x=\"a b\""));
  }

  @Test
  void bodilessPostHasLengthZeroAndNoType() {
    verbs().post("a b/é");

    assertThat(server.last().uri().getQuery()).isEqualTo("id=a b/é");
    assertThat(server.last().header("Content-Length")).isEqualTo("0");
    assertThat(server.last().header("Content-Type")).isNull();
  }

  @Test
  void bodilessPutHasLengthZeroAndNoType() {
    verbs().put("1");

    assertThat(server.last().header("Content-Length")).isEqualTo("0");
    assertThat(server.last().header("Content-Type")).isNull();
  }

  @Test
  void deleteTakesABody() {
    verbs().delete(once("abc"));

    assertThat(server.last().method() + " " + server.last().text()).isEqualTo("DELETE abc");
  }

  @Test
  void patchIsSent() {
    verbs().patch(once("abc"));

    assertThat(server.last().method() + " " + server.last().text()).isEqualTo("PATCH abc");
  }

  @Test
  void getWithABodyIsSentOrRefused() {
    Runnable call = () -> verbs().get(once("abc"));
    if (transport == Transport.OKHTTP) {
      assertRefused(
          call,
          "Verbs#get(Object): OkHttp cannot send a GET with a body. Leave out the Content-Type to"
              + " send the argument as a query, or use bodywork-transport-hc5.");
    } else {
      call.run();
      assertThat(server.last().method() + " " + server.last().text()).isEqualTo("GET abc");
    }
  }

  @Test
  void controlCharacterInAHeaderIsRefused() {
    assertRefused(
        () -> api().post("abc", Map.of("X-Note", "a\u0007b")),
        "Api#post(Object,Map): the header X-Note holds the control character U+0007.");
  }

  @Test
  void headerBeyondLatin1IsSentAsUtf8OrRefused() {
    Runnable call = () -> api().post("abc", Map.of("X-Note", "a€"));
    if (transport == Transport.HC5) {
      assertRefused(
          call,
          "Api#post(Object,Map): HttpClient cannot send U+20AC in the header X-Note."
              + " Percent-encode the value.");
    } else if (transport == Transport.JDK) {
      assertRefused(
          call,
          "Api#post(Object,Map): java.net.http cannot send U+20AC in the header X-Note."
              + " Percent-encode the value.");
    } else if (transport == Transport.STOCK && !UTF_8.equals(Charset.defaultCharset())) {
      assertThatThrownBy(call::run).hasMessageContaining("cannot send the header X-Note");
    } else {
      call.run();
      assertThat(server.last().header("X-Note").getBytes(ISO_8859_1))
          .asString(UTF_8)
          .isEqualTo("a€");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate"})
  void contentEncodingOnARequestCompressesIt(String coding) throws IOException {
    byte[] bytes = noise(2 * MIB);
    api().post(Files.write(folder.resolve("noise"), bytes), Map.of("Content-Encoding", coding));

    InputStream sent = new ByteArrayInputStream(server.last().body());
    InputStream in =
        coding.equals("gzip") ? new GZIPInputStream(sent) : new InflaterInputStream(sent);
    assertThat(in.readAllBytes()).isEqualTo(bytes);
    assertThat(server.last().header("Content-Encoding")).isEqualTo(coding);
  }

  @Test
  void gzipReplyIsInflatedExactlyOnce() throws IOException {
    byte[] archive = Bytes.gzip("inner");
    server.reply(200, "application/gzip", Bytes.gzip(archive), "Content-Encoding", "gzip");

    try (Response response = verbs().raw()) {
      assertThat(response.body().asInputStream().readAllBytes()).isEqualTo(archive);
      assertThat(response.headers()).doesNotContainKey("content-encoding");
    }
  }

  @Test
  void deflateReplyIsInflated() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write("abc".getBytes(UTF_8));
    }
    server.reply(200, "text/plain", packed.toByteArray(), "Content-Encoding", "deflate");

    assertThat(api().text()).isEqualTo("abc");
  }

  @Test
  void gzipErrorReplyIsInflated() throws IOException {
    server.reply(400, "text/plain", Bytes.gzip("bad input"), "Content-Encoding", "gzip");

    assertThatThrownBy(() -> api().post(once("abc")))
        .isInstanceOfSatisfying(
            FeignException.BadRequest.class,
            e -> assertThat(e.contentUTF8()).isEqualTo("bad input"));
  }

  @Test
  void gzipReplyThatIsCutShortFails() throws IOException {
    byte[] whole = Bytes.gzip(noise(10_000));
    server.reply(200, "text/plain", Arrays.copyOf(whole, 5000), "Content-Encoding", "gzip");

    assertThatThrownBy(api()::download).isInstanceOf(DecodeException.class);
  }

  @Test
  void headKeepsRepeatedHeadersAndReadsNoBody() {
    server.handle(
        exchange -> {
          exchange.getResponseHeaders().put("X-Tag", List.of("a", "b"));
          exchange.getResponseHeaders().set("Content-Length", "3221225472");
          exchange.sendResponseHeaders(200, -1);
        });

    try (Response response = verbs().head()) {
      assertThat(response.headers().get("x-tag")).containsExactlyInAnyOrder("a", "b");
      assertThat(response.headers().get("content-length")).containsExactly("3221225472");
    }
  }

  private void assertRefused(Runnable call, String message) {
    assertThatThrownBy(call::run).isInstanceOf(EncodeException.class).hasMessage(message);
    assertThat(server.requests()).isEmpty();
  }
}
