package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.AsyncFeign;
import feign.Feign;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A JVM of its own, with Feign and the core as named modules, so Feign's fields are closed. */
@Timeout(180)
class ModulePathTest {
  @AutoClose final TlsServer secure = new TlsServer();
  @AutoClose final Loopback plain = new Loopback().handle(TransportTest::answerWithFingerprint);
  @TempDir Path folder;

  @Test
  void tlsSettingsThatCannotBeReadLeaveTheStockClientInCharge() throws Exception {
    // A builder that takes no executor has made its own async client, whose fields are closed too.
    boolean makesOwnClient =
        Stream.of(AsyncFeign.AsyncBuilder.class.getMethods())
            .noneMatch(method -> method.getName().equals("executorService"));
    String async = makesOwnClient ? "async as 3 3" : "async streamed";

    assertThat(run()).containsExactly("http streamed", "https as 3 3", async);
  }

  @Test
  void openingFeignLetsHttpsStream() throws Exception {
    assertThat(run("--add-opens", "feign.core/feign=dev.bodywork"))
        .containsExactly("http streamed", "https streamed", "async streamed");
  }

  private List<String> run(String... options) throws Exception {
    Path keys = Files.write(folder.resolve("keys.p12"), Identity.localhost().keyStore());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-p", home(Feign.class) + File.pathSeparator + home(Codecs.class)));
    command.addAll(List.of("--add-modules", "dev.bodywork", "-cp", home(getClass())));
    command.addAll(List.of(ModulePathApplication.class.getName(), plain.url(), secure.url()));
    command.add(keys.toString());
    Path errors = folder.resolve("errors");
    Process java = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try {
      assertThat(java.waitFor()).as(() -> contentOf(errors.toFile())).isZero();
      return java.inputReader().lines().toList();
    } finally {
      java.destroy();
    }
  }

  private static String home(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
