package dev.bodywork.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Starts Jazzer on each named parser in turn, and is the target that Jazzer then calls. */
public final class Fuzz {
  private static final String PARSER_PROPERTY = "bodywork.fuzz.parser";

  private Fuzz() {}

  /** Takes the parsers, with commas between them, and the seconds for each. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    for (String name : arguments[0].split(",", -1)) {
      int status = jazzer(Parser.valueOf(name), Integer.parseInt(arguments[1])).start().waitFor();
      if (status != 0) {
        System.exit(status);
      }
    }
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    Parser.valueOf(System.getProperty(PARSER_PROPERTY)).check(input);
  }

  private static ProcessBuilder jazzer(Parser parser, int seconds) throws IOException {
    Path corpus = Files.createDirectories(Path.of("corpus", parser.name()));
    for (String seed : parser.seeds()) {
      Files.writeString(corpus.resolve("seed" + seed.hashCode()), seed);
    }
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-D" + PARSER_PROPERTY + "=" + parser,
            "-classpath",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + Fuzz.class.getName(),
            "--instrumentation_includes=dev.bodywork.**:org.apache.commons.fileupload2.**",
            "-max_total_time=" + seconds,
            "-timeout=10",
            corpus.toString())
        .inheritIO();
  }
}
