package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.LAZY_WRITING;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.value.Sizes;
import dev.bodywork.tck.internal.value.Texts;
import feign.FeignException;
import feign.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Generated arguments that are written an element at a time. */
final class LazyRequestRules {
  private static final int MANY = 30_000;

  private LazyRequestRules() {}

  @Rule(
      id = "L25",
      needs = LAZY_WRITING,
      says = "Any elements are written, in any order and any number.")
  static void generated(Trial t) {
    for (Type element :
        SurroundingRules.types(t).stream().filter(Class.class::isInstance).toList()) {
      lazily(t, element, Iterator.class).carriesGenerated();
    }
    List<Object> lists =
        new ArrayList<>(Sizes.ofBatches(2_000).stream().map(t::unsortedNotes).toList());
    lists.add(t.notesOf(Texts.awkward()));
    lists.add(t.notesOf(Stream.of(8_191, 3, 70_000, 16_384, 0).map(Texts::letters).toList()));
    lists.add(t.unsortedNotes(66_000));
    lazily(t, t.noteType(), Stream.class).carries(lists);
    lazily(t, t.noteType(), Stream.class)
        .orRefused()
        .carries(t.valuesWithGaps(t.notesIn(List.class)));
  }

  @Rule(
      id = "L26",
      needs = LAZY_WRITING,
      says = "A source that fails, at any element and in any way, is an `EncodeException`.")
  static void sourceFails(Trial t) {
    requireRefusal(t, t.mediaType());
  }

  @Rule(
      id = "L27",
      needs = LAZY_WRITING,
      says = "A stream argument is closed after the call, and a connection that fails stops it.")
  static void released(Trial t) {
    for (boolean breaks : List.of(false, true)) {
      AtomicInteger consumed = new AtomicInteger();
      AtomicBoolean closed = new AtomicBoolean();
      Stream<Object> notes =
          counted(t, breaks ? MANY : 3, consumed).onClose(() -> closed.set(true));
      Call call = t.call().body(notes, t.notesIn(Stream.class));
      if (breaks) {
        call.wire().breakAfter(1_000);
        call.fails(FeignException.class);
        Violation.unless(
            consumed.get() < MANY, call, "it stops when the connection fails", "all was consumed");
      } else {
        call.sent();
      }
      Violation.unless(closed.get(), call, "the stream is closed", "it is open");
    }
  }

  @Rule(
      id = "L28",
      needs = LAZY_WRITING,
      says = "A spent stream is never sent again as an empty or shorter one.")
  static void retry(Trial t) {
    List<Object> notes = t.notes(3);
    Call call = t.call().body(notes.iterator(), t.notesIn(Iterator.class)).retrying();
    call.wire().dropNext();
    call.failure();
    for (Sent sent : List.copyOf(call.wire().requests())) {
      t.holds(call, sent, notes, t.notesIn(List.class));
    }
  }

  @Rule(
      id = "L29",
      needs = LAZY_WRITING,
      says =
          "Elements are written as they come, to the end, in the declared charset or not at all.")
  static void staysLazy(Trial t) {
    requireLazy(t, t.mediaType());
    if (t.candidate().isText()) {
      lazily(t, t.noteType(), Stream.class)
          .as(t.mediaType().withParameter("charset", "ISO-8859-1"))
          .orRefused()
          .carriesAsTheyAre(t.notesOf(List.of("café")), t.notesOf(List.of("a", "東京")));
    }
  }

  static Carrier lazily(Trial t, Type element, Class<?> container) {
    return t.carrier(Types.parameterize(List.class, element)).through(container).only(Leg.WRITE);
  }

  static void requireRefusal(Trial t, Object contentType) {
    for (int good : List.of(0, 1, 2_500)) {
      for (RuntimeException failure : Failures.unchecked()) {
        for (boolean inNext : List.of(false, true)) {
          t.call()
              .body(
                  Failures.iterator(t.note("x"), good, failure, inNext), t.notesIn(Iterator.class))
              .declaring(contentType)
              .described(
                  "POST an iterator that throws "
                      + failure
                      + " after "
                      + good
                      + " elements, as "
                      + contentType)
              .refuses();
        }
      }
    }
  }

  static void requireLazy(Trial t, Object contentType) {
    AtomicInteger consumed = new AtomicInteger();
    AtomicInteger sentBeforeTheLast = new AtomicInteger();
    Call call = t.call().declaring(contentType);
    Stream<Object> notes =
        counted(t, MANY, consumed).peek(note -> sentBeforeTheLast.set(call.wire().bytesWritten()));
    int length = call.body(notes, t.notesIn(Stream.class)).sent().body().length;
    Violation.unless(
        sentBeforeTheLast.get() > length / 3,
        call,
        "much of " + length + " bytes sent before the last element",
        sentBeforeTheLast + " sent");
  }

  private static Stream<Object> counted(Trial t, int count, AtomicInteger consumed) {
    return Stream.generate(() -> t.note("a note", consumed.incrementAndGet())).limit(count);
  }
}
