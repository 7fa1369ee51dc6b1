package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a call must not leave behind: descriptors, threads and temporary files. */
final class Leftovers {
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  static {
    // The first socket to be closed makes the JDK open another, which it keeps.
    try {
      SocketChannel.open().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Begins the replies of one test, as other processes share the temporary folder. */
  final String mark = UUID.randomUUID().toString();

  private final Path folder;
  private final Set<String> openBefore;

  Leftovers(Path folder) {
    this.folder = folder;
    this.openBefore = open();
  }

  void assertNone() {
    assertThat(downloads()).as("temporary files").isEmpty();
    Eventually.holds(() -> assertThat(open()).as("descriptors").isSubsetOf(openBefore));
    Eventually.holds(
        () ->
            assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("bodywork-watchdog")));
  }

  /** The temporary files that hold a reply of this test. */
  List<Path> downloads() {
    return list(Path.of(System.getProperty("java.io.tmpdir"))).stream()
        .filter(file -> file.getFileName().toString().matches("bodywork-.*\\.download"))
        .filter(this::isMarked)
        .toList();
  }

  private boolean isMarked(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(mark.length()), UTF_8).equals(mark);
    } catch (IOException goneOrAnothers) {
      return false;
    }
  }

  /** Sockets and the test's files. Only Linux lists them; elsewhere the pools' counts must do. */
  private Set<String> open() {
    List<Path> links = Files.isDirectory(DESCRIPTORS) ? list(DESCRIPTORS) : List.of();
    return links.stream()
        .flatMap(Leftovers::target)
        .filter(
            name ->
                name.startsWith("socket:")
                    || name.startsWith(folder.toString())
                    || name.contains(".download"))
        .collect(Collectors.toSet());
  }

  private static Stream<String> target(Path link) {
    try {
      return Stream.of(Files.readSymbolicLink(link).toString());
    } catch (IOException closedMeanwhile) {
      return Stream.empty();
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
