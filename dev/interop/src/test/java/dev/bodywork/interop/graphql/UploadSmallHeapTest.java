package dev.bodywork.interop.graphql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.bodywork.Codecs;
import dev.bodywork.graphql.Mutation;
import dev.bodywork.interop.graphql.Engine.Upload;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Bytes;
import feign.Feign;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("small-heap")
class UploadSmallHeapTest {
  interface Uploader {
    @Mutation
    boolean upload(Path file, List<InputStream> files);
  }

  @Test
  void streamsFilesLargerThanTheHeap(@TempDir Path folder) throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("large.bin"), 200L << 20);
    Codecs codecs = Codecs.builder().add(new JacksonCodec()).discover().build();
    try (Engine engine = new Engine();
        InputStream expected = Files.newInputStream(file)) {
      String fingerprint = Bytes.fingerprint(expected);
      Uploader api = Feign.builder().addCapability(codecs).target(Uploader.class, engine.url());

      api.upload(file, null);
      assertThat(((Upload) engine.arguments().get("file")).fingerprint()).isEqualTo(fingerprint);
      assertThat(Long.parseLong(engine.headers.getFirst("Content-Length")))
          .isGreaterThan(200L << 20);

      api.upload(null, List.of(Files.newInputStream(file)));
      assertThat(engine.arguments())
          .containsOnly(
              entry("files", List.of(new Upload("0", "application/octet-stream", fingerprint))));
      assertThat(engine.headers.getFirst("Transfer-Encoding")).isEqualTo("chunked");
    }
  }
}
