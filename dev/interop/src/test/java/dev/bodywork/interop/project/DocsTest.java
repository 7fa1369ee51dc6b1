package dev.bodywork.interop.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the manual to the code. */
class DocsTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]+)[^)]*\\)");
  private static final String SOURCES = sources();

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      Stream<Path> pages = docs.filter(path -> path.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), pages).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everySnippetIsInTheSource(Path page) {
    Stream<String> chunks = matches(JAVA, page).flatMap(block -> Stream.of(block.split("\n\n")));

    assertThat(chunks.filter(chunk -> !SOURCES.contains(squeezed(chunk)))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFile(Path page) {
    assertThat(matches(LINK, page).filter(link -> !Files.exists(page.resolveSibling(link))))
        .isEmpty();
  }

  @Test
  void readmeListsEveryPage() throws IOException {
    Stream<String> links = pages().stream().skip(1).map(page -> "(docs/" + page.getFileName());

    assertThat(read(ROOT.resolve("README.md"))).contains(links.toList());
  }

  @Test
  void limitsPageListsEveryLimit() {
    assertThat(read(ROOT.resolve("docs/limits.md")))
        .contains(Stream.of(Limit.values()).map(limit -> "| `" + limit + "` |").toList());
  }

  private static Stream<String> matches(Pattern pattern, Path page) {
    return pattern.matcher(read(page)).results().map((MatchResult match) -> match.group(1));
  }

  private static String sources() {
    try (Stream<Path> modules = Files.walk(ROOT, 2)) {
      return modules
          .map(module -> module.resolve("src"))
          .filter(Files::isDirectory)
          .flatMap(DocsTest::walk)
          .filter(path -> path.toString().endsWith(".java"))
          .map(path -> squeezed(read(path)))
          .collect(Collectors.joining("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }

  private static Stream<Path> walk(Path folder) {
    try {
      return Files.walk(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
