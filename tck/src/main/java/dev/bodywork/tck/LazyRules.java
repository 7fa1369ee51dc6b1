package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.JSON_LINES;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static dev.bodywork.tck.Feature.LAZY_WRITING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.format.JsonOracle;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import feign.codec.EncodeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code Stream} and {@code Iterator}, as replies and as arguments. */
final class LazyRules {
  private static final int MANY = 30_000;
  private static final int BEFORE_THE_CUT = 100;
  private static final String NDJSON = "application/x-ndjson";

  private LazyRules() {}

  @Rule(
      id = "L01",
      needs = LAZY_READING,
      says = "A `Stream<T>` gives the elements of a list in order.")
  static void stream(Trial t) throws IOException {
    yields(t, listOf(t, 3), t.notes(3));
  }

  @Rule(
      id = "L02",
      needs = LAZY_READING,
      says = "An `Iterator<T>` gives them too, however often `hasNext` is asked.")
  static void iterator(Trial t) throws IOException {
    Call call = t.call().answered(listOf(t, 3), t.notesIn(Iterator.class));
    Iterator<?> elements = (Iterator<?>) requireNonNull(call.result("an Iterator"));
    List<Object> all = new ArrayList<>();
    while (elements.hasNext()) {
      if (elements.hasNext()) {
        all.add(elements.next());
      }
    }
    Violation.unlessEqual(call, t.notes(3), all);
  }

  @Rule(
      id = "L03",
      needs = LAZY_READING,
      says = "The first element comes before half of a long reply is read.")
  static void lazy(Trial t) throws IOException {
    Reply reply = listOf(t, MANY);
    try (Stream<?> stream = open(t, reply)) {
      Violation.unlessEqual(t, t.notes(1).get(0), stream.iterator().next());
      int length = reply.body().length;
      Violation.unless(
          reply.bytesRead() < length / 2,
          t,
          "less than half of " + length + " bytes read",
          reply.bytesRead() + " read");
    }
  }

  @Rule(
      id = "L04",
      needs = LAZY_READING,
      says = "An empty list, an empty body and a 204 give an empty stream.")
  static void empty(Trial t) throws IOException {
    for (Reply reply : List.of(listOf(t, 0), t.text(""), Reply.none())) {
      yields(t, reply, List.of());
    }
  }

  @Rule(
      id = "L05",
      needs = LAZY_READING,
      says = "The body is closed after the last element, without a call to `close`.")
  static void releasedAtEnd(Trial t) throws IOException {
    Reply reply = listOf(t, 3);
    open(t, reply).forEach(element -> {});
    requireClosed(t, reply);
  }

  @Rule(id = "L06", needs = LAZY_READING, says = "Closing the stream early closes the body.")
  static void releasedOnClose(Trial t) throws IOException {
    Reply reply = listOf(t, 3_000);
    try (Stream<?> stream = open(t, reply)) {
      stream.iterator().next();
    }
    requireClosed(t, reply);
  }

  @Rule(id = "L07", needs = LAZY_READING, says = "A failure closes the body.")
  static void releasedOnFailure(Trial t) throws IOException {
    Reply reply = cut(t).thenBreaking();
    untilFailure(t, reply);
    requireClosed(t, reply);
  }

  @Rule(
      id = "L08",
      needs = LAZY_READING,
      says = "A connection that fails gives the complete elements, and then an error.")
  static void reset(Trial t) throws IOException {
    List<Object> elements = untilFailure(t, cut(t).thenBreaking());
    Violation.unlessEqual(t, t.notes(BEFORE_THE_CUT), elements);
  }

  @Rule(
      id = "L09",
      needs = LAZY_READING,
      says = "A body cut where the independent parser can tell ends in an error, never quietly.")
  static void truncated(Trial t) throws IOException {
    Oracle oracle = t.oracle();
    Reply whole = listOf(t, 3);
    List<Reply> cuts =
        IntStream.range(1, whole.body().length)
            .mapToObj(whole::cutAt)
            .filter(cut -> oracle.refuses(cut.body(), cut.label()))
            .toList();
    Trial.skipUnless(!cuts.isEmpty(), "the independent parser takes all such bodies for valid.");
    for (Reply cut : cuts) {
      List<Object> elements = untilFailure(t, cut);
      Violation.unlessEqual(t, t.notes(elements.size()), elements);
    }
  }

  @Rule(
      id = "L10",
      needs = {LAZY_READING, JSON_LINES},
      says = "NDJSON is read, with CRLF, blank lines and no final line break.")
  static void ndjson(Trial t) {
    String body = line(0) + "\r\n\r\n" + line(1) + "\n" + line(2);
    yields(t, new Reply(NDJSON, body.getBytes(UTF_8)), t.notes(3));
  }

  @Rule(
      id = "L11",
      needs = {LAZY_READING, JSON_LINES},
      says =
          "The `data` of server-sent events is read, across lines, and comments and other fields are skipped.")
  static void events(Trial t) {
    String body =
        ": ping\n\nevent: note\nid: 1\ndata: "
            + line(0)
            + "\r\n\r\ndata:"
            + line(1).replace(",", ",\ndata: ")
            + "\n\n";
    yields(t, new Reply("text/event-stream", body.getBytes(UTF_8)), t.notes(2));
  }

  @Rule(
      id = "L12",
      needs = LAZY_WRITING,
      says = "A `Stream<T>` or `Iterator<T>` argument is written as a list is.")
  static void written(Trial t) {
    for (List<Object> notes : List.of(t.notes(3), t.notes(0))) {
      Type list = t.notesIn(List.class);
      t.writes(t.call().body(notes.stream(), t.notesIn(Stream.class)), notes, list);
      t.writes(t.call().body(notes.iterator(), t.notesIn(Iterator.class)), notes, list);
    }
  }

  @Rule(
      id = "L13",
      needs = LAZY_WRITING,
      says = "The first bytes are sent before half of a long stream is consumed.")
  static void writtenLazily(Trial t) {
    AtomicInteger consumed = new AtomicInteger();
    AtomicInteger atFirstBytes = new AtomicInteger();
    Stream<Object> notes =
        Stream.generate(() -> t.note("x", consumed.incrementAndGet())).limit(MANY);
    Call call = t.call().body(notes, t.notesIn(Stream.class));
    call.wire().onFirstBytes(() -> atFirstBytes.set(consumed.get()));
    call.sent();
    Violation.unless(
        atFirstBytes.get() < MANY / 2,
        call,
        "fewer than half of " + MANY + " consumed",
        atFirstBytes + " consumed");
  }

  @Rule(
      id = "L14",
      needs = LAZY_WRITING,
      says =
          "A stream argument that fails is an `EncodeException` and is closed, and no complete request is sent.")
  static void sourceFails(Trial t) {
    AtomicBoolean closed = new AtomicBoolean();
    Stream<Object> failing =
        Stream.of("1", "2", "not a number")
            .map(text -> t.note(text, Long.parseLong(text)))
            .onClose(() -> closed.set(true));
    Call call = t.call().body(failing, t.notesIn(Stream.class));
    call.fails(EncodeException.class);
    Violation.unlessEqual(call, List.of(), call.wire().requests());
    Violation.unless(closed.get(), call, "the stream is closed", "it is open");
  }

  @Rule(
      id = "L15",
      needs = {LAZY_WRITING, JSON_LINES},
      says = "As NDJSON, each element is one line that ends in LF.")
  static void writtenAsLines(Trial t) throws IOException {
    Call call = t.call().body(t.notes(3).stream(), t.notesIn(Stream.class)).declaring(NDJSON);
    Sent sent = call.sent();
    Violation.unless(sent.raw().matches("([^\r\n]+\n){3}"), call, "three lines", sent);
    List<Object> trees = new ArrayList<>();
    for (String line : sent.raw().lines().toList()) {
      trees.add(new JsonOracle().parse(line.getBytes(ISO_8859_1), MediaType.JSON));
    }
    Violation.unlessEqual(call, Trees.of(t.notes(3)), trees);
  }

  private static Reply listOf(Trial t, int count) throws IOException {
    return t.replyOf(t.notes(count), t.notesIn(List.class));
  }

  /** A list that ends a few bytes into an element. */
  private static Reply cut(Trial t) throws IOException {
    return listOf(t, 2 * BEFORE_THE_CUT).cutAt(listOf(t, BEFORE_THE_CUT).body().length + 4);
  }

  private static String line(int index) {
    return "{\"text\":\"note " + index + "\",\"count\":" + index + ",\"done\":true}";
  }

  private static Stream<?> open(Trial t, Reply reply) {
    Call call = t.call().answered(reply, t.notesIn(Stream.class));
    Object result = call.result("a Stream");
    Violation.unless(result instanceof Stream, call, "a Stream", Shown.value(result));
    return (Stream<?>) requireNonNull(result);
  }

  private static void yields(Trial t, Reply reply, List<Object> expected) {
    try (Stream<?> stream = open(t, reply)) {
      Violation.unlessEqual(t, expected, stream.toList());
    }
  }

  /** The elements that come before the error. */
  private static List<Object> untilFailure(Trial t, Reply reply) {
    Call call = t.call().answered(reply, t.notesIn(Stream.class));
    List<Object> elements = new ArrayList<>();
    try {
      ((Stream<?>) requireNonNull(call.attempt())).forEach(elements::add);
    } catch (FeignException | UncheckedIOException expected) {
      return elements;
    }
    throw new Violation(
        call, "an error", "a quiet end after " + elements.size() + " elements", null);
  }

  private static void requireClosed(Trial t, Reply reply) {
    Violation.unless(reply.isClosed(), t, "the body is closed", "it is open");
  }
}
