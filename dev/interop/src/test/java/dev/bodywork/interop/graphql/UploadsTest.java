package dev.bodywork.interop.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.graphql.Variable;
import dev.bodywork.interop.graphql.Engine.Upload;
import dev.bodywork.multipart.Part;
import dev.bodywork.testing.Bytes;
import feign.AsyncFeign;
import feign.Feign;
import feign.HeaderMap;
import feign.Headers;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadsTest extends EngineTest {
  @TempDir Path folder;

  public record Attachment(String label, Optional<String> note, Path file, byte[] thumbnail) {}

  record Scan(String text) {}

  interface Api {
    @Mutation
    boolean upload(Path file, List<InputStream> files, String caption);

    @Mutation(field = "upload")
    boolean bytes(byte[] file);

    @Mutation("mutation($f: Upload!) { upload(file: $f) }")
    @Headers("Content-Type: application/json")
    void given(@Variable("f") Object file, @HeaderMap Map<String, String> headers);

    @Mutation(field = "upload")
    boolean scan(Scan file);

    @Mutation
    boolean attach(List<Attachment> items, @Variable(type = "Json") Object json);
  }

  interface Later {
    @Mutation
    CompletableFuture<Boolean> upload(InputStream file);
  }

  interface WithPart {
    @Mutation
    boolean upload(Part file);
  }

  @Test
  void sendsOperationsThenTheMapThenTheFiles() throws IOException {
    List<InputStream> streams = Arrays.asList(stream("b"), null, stream("c"));

    assertThat(client(Api.class).upload(file("one.txt", "a"), streams, "Three")).isTrue();

    assertThat(engine.document())
        .contains("($file: Upload!, $files: [Upload]!, $caption: String!)");
    assertThat(engine.parts).containsExactly("operations", "map", "0", "1", "2");
    assertThat(engine.headers.get("Content-Type")).hasSize(1);
    assertThat(engine.arguments())
        .containsOnly(
            entry("file", upload("one.txt", "text/plain", "a")),
            entry("files", Arrays.asList(unnamed("1", "b"), null, unnamed("2", "c"))),
            entry("caption", "Three"));
  }

  @Test
  void staysJsonWhenNoFileIsPassed() {
    client(Api.class).upload(null, List.of(), "None");

    assertThat(engine.headers.get("Content-Type")).containsExactly("application/json");
    assertThat(engine.arguments())
        .containsOnly(entry("files", List.of()), entry("caption", "None"));
  }

  @Test
  void takesEveryKindOfBinary() throws IOException {
    Api api = client(Api.class);
    api.bytes("a".getBytes(UTF_8));
    assertThat(engine.arguments()).containsOnly(entry("file", unnamed("0", "a")));

    Map<String, String> headers = Map.of("content-type", "application/json");
    api.given(Payload.of("b", MediaType.parse("image/svg+xml")).withFileName("b.svg"), headers);
    assertThat(engine.arguments())
        .containsOnly(entry("file", upload("b.svg", "image/svg+xml", "b")));

    api.given(Payload.of("c", MediaType.OCTET_STREAM), Map.of());
    assertThat(engine.arguments()).containsOnly(entry("file", unnamed("0", "c")));

    Codecs registered =
        codecs()
            .binary(Scan.class, scan -> Payload.of(scan.text(), MediaType.OCTET_STREAM))
            .build();
    Feign.builder().addCapability(registered).target(Api.class, engine.url()).scan(new Scan("d"));
    assertThat(engine.arguments()).containsOnly(entry("file", unnamed("0", "d")));
  }

  @Test
  void findsFilesWithinInputObjectsAndSendsEachOnce() throws IOException {
    Path file = file("a.txt", "a");
    Upload sent = upload("a.txt", "text/plain", "a");
    Attachment first = new Attachment("x", null, file, new byte[] {1, 2, 3});
    Attachment second = new Attachment(null, Optional.empty(), file, null);

    client(Api.class).attach(List.of(first, second), Map.of("deep", List.of(1, stream("b"))));

    assertThat(engine.parts).containsExactly("operations", "map", "0", "1");
    List<?> items = (List<?>) engine.arguments().get("items");
    assertThat(items.get(0)).isEqualTo(Map.of("label", "x", "file", sent, "thumbnail", "AQID"));
    assertThat(items.get(1)).hasToString("{note=null, file=" + sent + "}");
    assertThat(engine.arguments().get("json"))
        .isEqualTo(Map.of("deep", List.of(1, unnamed("1", "b"))));
  }

  @Test
  void refusesWhatItCannotSendIntact() {
    Api api = client(Api.class);

    assertThatThrownBy(() -> api.upload(folder.resolve("gone.txt"), null, null))
        .isInstanceOf(EncodeException.class)
        .hasMessageContainingAll("Api#upload(Path,List,String)", "gone.txt");
    assertThatThrownBy(() -> api.attach(null, Map.of("a.b", stream("b"))))
        .hasMessageContaining(
            "parameter 2 \"json\": a file lies under a key that is empty or has a dot");
    assertThatThrownBy(() -> api.given(Part.of("map", "{}"), Map.of()))
        .hasMessageContaining("Pass a Payload");
    assertThatThrownBy(() -> client(WithPart.class)).hasMessageContaining("Pass a Payload");
    assertThat(engine.target).isNull();
  }

  @Test
  void closesEveryStreamWhenOneFileIsMissing() {
    AtomicBoolean closed = new AtomicBoolean();
    InputStream later =
        new ByteArrayInputStream(new byte[1]) {
          @Override
          public void close() {
            closed.set(true);
          }
        };

    assertThatThrownBy(() -> client(Api.class).upload(folder.resolve("gone"), List.of(later), null))
        .isInstanceOf(EncodeException.class);
    assertThat(closed).isTrue();
  }

  @Test
  void uploadsThroughAFuture() throws IOException {
    Later later =
        AsyncFeign.builder().addCapability(codecs().build()).target(Later.class, engine.url());

    assertThat(later.upload(stream("a")).join()).isTrue();
    assertThat(engine.arguments()).containsOnly(entry("file", unnamed("0", "a")));
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static Upload unnamed(String part, String text) throws IOException {
    return upload(part, "application/octet-stream", text);
  }

  private static Upload upload(String name, String type, String text) throws IOException {
    return new Upload(name, type, Bytes.fingerprint(stream(text)));
  }
}
