package dev.bodywork.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Codecs;
import dev.bodywork.Payload;
import dev.bodywork.ServerEvent;
import dev.bodywork.examples.demo.Library.Book;
import dev.bodywork.examples.demo.Library.ParsedForm;
import dev.bodywork.examples.demo.Library.ParsedPart;
import feign.Feign;
import feign.RequestTemplate;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleException;
import org.jspecify.annotations.Nullable;

/** Makes one call of each kind, and prints what was sent and what the server parsed. */
final class Demo {
  private static final long GENERATED_BYTES = 256L << 20;
  private static final Book BOOK =
      new Book("Bodies & Souls", LocalDate.of(2026, 3, 14), List.of("one", "two"));

  private final PrintStream out;
  private final Library library;
  private String sent = "";

  private Demo(PrintStream out, String url) {
    this.out = out;
    this.library =
        Feign.builder()
            .addCapability(Codecs.discover())
            .requestInterceptor(this::note)
            .target(Library.class, url);
  }

  public static void main(String[] arguments) throws IOException, LifecycleException {
    String file = System.getProperty("file", "");
    if (!file.isEmpty() && !Files.isRegularFile(Path.of(file))) {
      System.err.println("-Dfile: there is no file at " + Path.of(file).toAbsolutePath());
      System.exit(1);
    }
    run(System.out, file.isEmpty() ? null : Path.of(file));
  }

  /** Uploads the file, or a generated one if it is null. */
  static void run(PrintStream out, @Nullable Path file) throws IOException, LifecycleException {
    try (Scratch scratch = new Scratch();
        DemoServer server = new DemoServer(scratch.folder())) {
      out.println("Tomcat listens at " + server.url());
      Demo demo = new Demo(out, server.url());
      demo.json();
      demo.forms();
      demo.upload(file == null ? scratch.randomFile(GENERATED_BYTES) : file);
      demo.graphQl();
      demo.events();
    }
  }

  private void json() {
    out.println("\nJSON");
    Book answer = library.save(BOOK);
    out.println("  sent      " + sent);
    out.println("  got back  " + answer);
    require(answer.equals(BOOK), "the book came back changed");
  }

  private void forms() {
    out.println("\nForms");
    form("EXPLODED", library::exploded);
    form("CSV", library::csv);
    form("SSV", library::ssv);
    form("TSV", library::tsv);
    form("PIPES", library::pipes);
  }

  private void form(String format, Function<List<String>, ParsedForm> call) {
    String parsed = call.apply(BOOK.tags()).parameters().toString().replace("\t", "\\t");
    out.printf("  %-9s sent %-18s parsed %s%n", format, sent, parsed);
  }

  private void upload(Path file) throws IOException {
    out.printf(
        "%nMultipart: a file of %,d bytes, with a heap of %d MiB%n",
        Files.size(file), Runtime.getRuntime().maxMemory() >> 20);
    Payload payload = Payload.of(file).withProgress(new ProgressBar(out));
    List<ParsedPart> parts = library.upload(BOOK, payload);
    for (ParsedPart part : parts) {
      String content = part.fileName() == null ? part.text() : part.fileName();
      out.printf("  part %s: %s, %,d bytes, %s%n", part.name(), part.type(), part.size(), content);
    }
    String digest = Sha256.of(Files.newInputStream(file));
    require(digest.equals(parts.get(1).sha256()), "the server's SHA-256 differs from the file's");
    out.println("  SHA-256 matches: " + digest);
  }

  private void graphQl() {
    out.println("\nGraphQL");
    List<Library.Title> titles = library.getBooks(7, 1, 2);
    out.println("  sent      " + sent);
    out.println("  got back  " + titles);
  }

  private void events() {
    out.println("\nLive events, from a server that hangs up within every third");
    try (Stream<ServerEvent<Library.Title>> loans = library.loans()) {
      loans.forEach(
          event ->
              out.printf("  %s %-8s %s%n", event.id().orElse(""), event.event(), event.data()));
    }
  }

  private void note(RequestTemplate request) {
    sent = request.body() == null ? "" : new String(request.body(), UTF_8);
    for (String id : request.headers().getOrDefault("Last-Event-ID", List.of())) {
      out.println("  resuming after " + id);
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException("The demo failed: " + otherwise + ".");
    }
  }
}
