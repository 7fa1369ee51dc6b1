package dev.bodywork.interop.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.bodywork.testing.Loopback;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** No set-up, for what a JVM settles once. Each ends by itself, so no thread keeps it alive. */
@Timeout(180)
class OwnJvmTest {
  @AutoClose final Loopback plain = new Loopback().handle(TransportTest::answerWithFingerprint);
  @TempDir Path folder;

  @Test
  void storesThatAreNamedAfterAPlainCallAreUsed() throws Exception {
    Path keys = Files.write(folder.resolve("keys.p12"), Identity.localhost().keyStore());
    try (TlsServer secure = new TlsServer()) {
      List<String> steps = new ArrayList<>(List.of("patch " + plain.url()));
      for (String store : List.of("keyStore", "trustStore")) {
        steps.add("set javax.net.ssl." + store + " " + keys);
        steps.add("set javax.net.ssl." + store + "Password " + Identity.PASSWORD);
      }
      steps.addAll(List.of("patch " + secure.url(), "post " + secure.url()));

      assertThat(run("-Xshare:auto", steps)).containsExactly("sent", "sent", "sent");
    }
  }

  @Test
  void hostWithAnUnderscoreIsReachedAndAnUnknownOneNamed() throws Exception {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 my_service\n");
    List<String> steps =
        List.of(
            "post " + plain.url().replace("localhost", "my_service"),
            "post " + plain.url().replace("localhost", "unlisted.test"));

    assertThat(run("-Djdk.net.hosts.file=" + hosts, steps))
        .containsExactly("sent", "class java.net.UnknownHostException");
  }

  @Test
  void runtimeWithoutTheModuleSendsWhatItDidBefore() throws Exception {
    List<String> steps = List.of("post " + plain.url(), "patch " + plain.url());

    assertThat(run("--limit-modules=java.desktop,java.logging", steps))
        .containsExactly(
            "sent",
            "Api#patch(String): Feign's stock client cannot send PATCH, and java.net.http cannot"
                + " stand in, as that module is not in the runtime. Use"
                + " a JdkTransport or bodywork-transport-hc5.");
  }

  private List<String> run(String option, List<String> steps) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(option, "-XX:TieredStopAtLevel=1", "-cp"));
    command.add(System.getProperty("java.class.path"));
    command.add(OwnJvmApplication.class.getName());
    command.addAll(steps);
    Path errors = folder.resolve("errors");
    Process java = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try {
      assertThat(java.waitFor()).as(() -> contentOf(errors.toFile())).isZero();
      return java.inputReader().lines().toList();
    } finally {
      java.destroy();
    }
  }
}
