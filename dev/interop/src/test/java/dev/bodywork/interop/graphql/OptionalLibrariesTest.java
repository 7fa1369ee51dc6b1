package dev.bodywork.interop.graphql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.google.gson.Gson;
import dev.bodywork.Codecs;
import dev.bodywork.graphql.Query;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.json.internal.JsonFormat;
import feign.Feign;
import graphql.GraphQL;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dataloader.DataLoader;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reactivestreams.Publisher;

/** A JVM of its own, which has no Jackson, and graphql-java only if the test adds it. */
@Timeout(180)
class OptionalLibrariesTest {
  private static final String OURS =
      path(Feign.class, Codecs.class, Query.class, JsonFormat.class, GsonCodec.class, Gson.class);
  private static final String GRAPHQL_JAVA = path(GraphQL.class, DataLoader.class, Publisher.class);
  private static final String APPLICATION = path(ModulePathApplication.class);
  private static final String MISSING =
      "Checked#ping(): @GraphQlSchema needs graphql-java. Add com.graphql-java:graphql-java,"
          + " and in a named module require com.graphqljava.";

  @AutoClose final Engine engine = new Engine();
  @TempDir Path folder;

  @Test
  void onlyASchemaNeedsGraphQlJavaOnTheClassPath() throws Exception {
    assertThat(run("-cp", OURS + File.pathSeparator + APPLICATION))
        .containsExactly("pong", MISSING);
  }

  @Test
  void norOnTheModulePath() throws Exception {
    assertThat(run("-p", OURS, "--add-modules", "dev.bodywork.graphql", "-cp", APPLICATION))
        .containsExactly("pong", MISSING);
  }

  @Test
  void itServesAsAModule() throws Exception {
    String modules = OURS + File.pathSeparator + GRAPHQL_JAVA;

    assertThat(
            run(
                "-p",
                modules,
                "--add-modules",
                "com.graphqljava,dev.bodywork.graphql",
                "-cp",
                APPLICATION))
        .containsExactly("pong", "pong");
  }

  @Test
  void andFromTheClassPathOfAModularApplication() throws Exception {
    String classes = APPLICATION + File.pathSeparator + GRAPHQL_JAVA;

    assertThat(run("-p", OURS, "--add-modules", "dev.bodywork.graphql", "-cp", classes))
        .containsExactly("pong", "pong");
  }

  private List<String> run(String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(options));
    command.addAll(List.of(ModulePathApplication.class.getName(), engine.url()));
    File output = folder.resolve("output").toFile();
    Process java =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output).start();
    try {
      assertThat(java.waitFor()).as(() -> contentOf(output)).isZero();
      return contentOf(output).lines().toList();
    } finally {
      java.destroy();
    }
  }

  private static String path(Class<?>... types) {
    return Stream.of(types)
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
        .map(location -> Path.of(URI.create(location.toString())).toString())
        .collect(joining(File.pathSeparator));
  }
}
