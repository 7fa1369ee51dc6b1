package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import feign.Client;
import feign.Feign;
import feign.Logger;
import feign.RequestLine;
import feign.Response;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Prints the heap that each kind of reply needs, as a multiple of its bytes: the JVM's heap over
 * the largest reply that can be read in it. It is no test, since it runs out of memory on purpose.
 */
final class HeapNeeds {
  private static final int BLOCK = 64 * 1024;
  private static final String JSON = "application/json";
  private static final String ROW = "{\"id\":12345,\"name\":\"Ada Lovelace\"},";

  record Row(int id, String name) {}

  interface Api {
    @RequestLine("GET /")
    byte[] bytes();

    @RequestLine("GET /")
    String text();

    @RequestLine("GET /")
    Row row();

    @RequestLine("GET /")
    List<Row> rows();

    @RequestLine("GET /")
    List<Object> maps();

    @RequestLine("GET /")
    Stream<Row> lazy();
  }

  private record Body(String label, String start, String piece, String end) {
    InputStream of(int blocks) {
      byte[] block = piece.repeat(BLOCK / piece.getBytes(UTF_8).length).getBytes(UTF_8);
      List<InputStream> parts = new ArrayList<>();
      parts.add(new ByteArrayInputStream(start.getBytes(UTF_8)));
      Stream.generate(() -> new ByteArrayInputStream(block)).limit(blocks).forEach(parts::add);
      parts.add(new ByteArrayInputStream(end.getBytes(UTF_8)));
      return new SequenceInputStream(Collections.enumeration(parts));
    }
  }

  private HeapNeeds() {}

  public static void main(String[] arguments) {
    Body ascii = new Body("text/plain", "", "a", "");
    one("byte[]", ascii, Api::bytes, Logger.Level.NONE);
    one("String, ASCII", ascii, Api::text, Logger.Level.NONE);
    one(
        "String, one euro sign",
        new Body("text/plain", "€", "a", ""),
        Api::text,
        Logger.Level.NONE);
    Body euros = new Body("text/plain", "", "€" + "a".repeat(999), "");
    one("String, euro signs throughout", euros, Api::text, Logger.Level.NONE);
    one("String, ASCII, logged", ascii, Api::text, Logger.Level.FULL);

    String name = "{\"id\":1,\"name\":\"€";
    Consumer<Api> first = api -> api.lazy().toList();
    each("JSON, one long string", new Body(JSON, name, "a", "\"}"), Api::row);
    each("JSON, small records", new Body(JSON, "[", ROW, "null]"), Api::rows);
    each("JSON, small maps", new Body(JSON, "[", ROW, "null]"), Api::maps);
    each("lazy element, one long string", new Body(JSON, "[" + name, "a", "\"}]"), first);
    Body event = new Body("text/event-stream", "data: " + name, "a", "\"}\n\n");
    each("event, one long string", event, first);
  }

  private static void one(String kind, Body body, Consumer<Api> call, Logger.Level level) {
    System.out.printf("%-32s %.1f%n", kind, multiple(Library.JACKSON, body, call, level));
  }

  private static void each(String kind, Body body, Consumer<Api> call) {
    System.out.printf("%-32s", kind);
    for (Library library : Library.values()) {
      System.out.printf(" %s %.1f", library, multiple(library, body, call, Logger.Level.NONE));
    }
    System.out.println();
  }

  private static double multiple(
      Library library, Body body, Consumer<Api> call, Logger.Level level) {
    int heap = (int) (Runtime.getRuntime().maxMemory() / BLOCK);
    int fits = heap / 24;
    int fails = heap * 6 / 10;
    while (fails > fits * 1.05) {
      int blocks = (int) Math.sqrt((double) fits * fails);
      System.gc();
      try {
        call.accept(client(library, body, blocks, level));
        fits = blocks;
      } catch (OutOfMemoryError e) {
        fails = blocks;
      }
    }
    return (double) heap / fits;
  }

  private static Api client(Library library, Body body, int blocks, Logger.Level level) {
    Client replying =
        (request, options) ->
            Response.builder()
                .request(request)
                .status(200)
                .headers(Map.of("Content-Type", List.of(body.label())))
                .body(body.of(blocks), null)
                .build();
    Logger formatting =
        new Logger() {
          @Override
          protected void log(String key, String format, Object... values) {
            Reference.reachabilityFence(format.formatted(values));
          }
        };
    return Feign.builder()
        .client(replying)
        .logger(formatting)
        .logLevel(level)
        .addCapability(
            Codecs.builder().add(library.codec).limit(Limit.BODY_BYTES, Long.MAX_VALUE).build())
        .target(Api.class, "http://localhost");
  }
}
