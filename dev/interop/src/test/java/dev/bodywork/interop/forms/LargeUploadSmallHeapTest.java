package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.testing.Bytes;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.Logger;
import feign.Param;
import feign.RequestLine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.fileupload2.core.FileItemInput;
import org.apache.commons.fileupload2.core.FileItemInputIterator;
import org.apache.commons.io.input.BoundedInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A part larger than an int can count, parsed by fileupload2 as it arrives. */
@Tag("small-heap")
class LargeUploadSmallHeapTest {
  @AutoClose final Loopback server = new Loopback();
  @TempDir Path folder;

  interface Api {
    @RequestLine("POST /")
    void upload(@Param("note") String note, @Param("file") Path file);
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "FULL"})
  void threeGibibytesGoWithTheRightLength(Logger.Level level) throws IOException {
    Path file = Bytes.sparseFile(folder.resolve("large.bin"), Bytes.THREE_GIB);
    Map<String, String> seen = new ConcurrentHashMap<>();
    server.handle(
        exchange -> {
          BoundedInputStream body =
              BoundedInputStream.builder()
                  .setInputStream(exchange.getRequestBody())
                  .setPropagateClose(false)
                  .get();
          FileItemInputIterator items =
              CommonsUpload.items(exchange.getRequestHeaders().getFirst("Content-Type"), body);
          while (items.hasNext()) {
            FileItemInput item = items.next();
            seen.put(item.getFieldName(), Bytes.fingerprint(item.getInputStream()));
          }
          long rest = exchange.getRequestBody().readAllBytes().length;
          seen.put("counted", Long.toString(body.getCount() + rest));
          seen.put("declared", exchange.getRequestHeaders().getFirst("Content-Length"));
          exchange.sendResponseHeaders(204, -1);
        });
    List<String> log = new ArrayList<>();

    Feign.builder()
        .logLevel(level)
        .logger(
            new Logger() {
              @Override
              protected void log(String configKey, String format, Object... values) {
                log.add(format.formatted(values));
              }
            })
        .addCapability(Codecs.of(new FormCodec(), new MultipartCodec()))
        .target(Api.class, server.url())
        .upload("hi", file);

    try (InputStream in = Files.newInputStream(file)) {
      assertThat(seen).containsEntry("file", Bytes.fingerprint(in)).containsKey("note");
    }
    assertThat(seen).containsEntry("declared", seen.get("counted"));
    assertThat(log.contains("Content-Length: " + seen.get("counted")))
        .isEqualTo(level == Logger.Level.FULL);
  }
}
