package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CHARSETS;
import static dev.bodywork.tck.Feature.LAZY_READING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Sizes;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generated replies that are read an element at a time. */
final class LazyReplyRules {
  private LazyReplyRules() {}

  @Rule(
      id = "L16",
      needs = LAZY_READING,
      says = "Any elements, in any order and spelling, are each given as an object of their own.")
  static void generated(Trial t) {
    List<Class<?>> elements = new ArrayList<>(t.samples(Note.class, NoteBean.class));
    SurroundingRules.types(t).stream()
        .skip(1)
        .filter(Class.class::isInstance)
        .forEach(type -> elements.add((Class<?>) type));
    boolean unknownFormat = t.candidate().format() == Format.OTHER;
    for (Class<?> element : elements) {
      lazily(t, element, Iterator.class).carriesGenerated();
      lazily(t, element, Stream.class)
          .from(t::reply)
          .orRefusedIf(unknownFormat, Leg.READ)
          .carriesGenerated();
    }
    lazily(t, t.noteType(), Stream.class)
        .carries(List.of(t.notesOf(Texts.awkward()), t.notesOf(Texts.everyCharacter())));
  }

  @Rule(
      id = "L17",
      needs = LAZY_READING,
      says = "Every element is given, however many and however large they are.")
  static void sizes(Trial t) {
    List<Object> lists =
        new ArrayList<>(Sizes.ofBatches(2_000).stream().map(t::unsortedNotes).toList());
    lists.add(
        t.notesOf(Stream.of(8_191, 3, 70_000, 16_384, 1_100_000, 0).map(Texts::letters).toList()));
    lists.add(t.unsortedNotes(101_000));
    lazily(t, t.noteType(), Stream.class).carries(lists);
    lazily(t, t.noteType(), Iterator.class).carries(List.of(t.unsortedNotes(11_000)));
    lazily(t, t.noteType(), Stream.class)
        .from((tree, whim) -> t.reply(tree, Whim.NONE).byteByByte())
        .carries(List.of(t.notesOf(List.of(ValueRules.UNICODE, "\"\\\r\n", ""))));
  }

  @Rule(
      id = "L18",
      needs = LAZY_READING,
      says = "A connection that fails at any byte, in any way, ends in an error and is closed.")
  static void broken(Trial t) throws IOException {
    List<Object> notes = t.notes(3);
    Reply whole = t.replyOf(notes, t.notesIn(List.class));
    for (IOException failure : Failures.ofConnections()) {
      for (int length = 0; length < whole.body().length; length++) {
        endsBadly(t, whole.cutAt(length).thenFailing(failure), notes, notes.size());
      }
    }
    List<Object> many = t.notes(3_000);
    Reply large = t.replyOf(many, t.notesIn(List.class));
    endsBadly(t, large.cutAt(large.body().length * 3 / 4).thenBreaking(), many, many.size());
  }

  @Rule(
      id = "L19",
      needs = LAZY_READING,
      says = "An element that does not fit is an error that closes the body, and is never skipped.")
  static void misfit(Trial t) throws IOException {
    List<Object> notes = t.notes(1_100);
    for (int index : List.of(0, 1, 1_099)) {
      endsBadly(t, t.reply(BadReplyRules.spoilt(notes, index), Whim.NONE), notes, index);
    }
  }

  @Rule(
      id = "L20",
      needs = LAZY_READING,
      says =
          "An iterator needs no `hasNext` before `next`, closes the body at its end, and stays there.")
  static void protocol(Trial t) throws IOException {
    Reply reply = t.replyOf(t.notes(3), t.notesIn(List.class));
    Call call = t.call().answered(reply, t.notesIn(Iterator.class));
    Iterator<?> elements = (Iterator<?>) requireNonNull(call.result("an Iterator"));
    Violation.unlessEqual(
        t, t.notes(3), List.of(elements.next(), elements.next(), elements.next()));
    Violation.unless(!elements.hasNext(), t, "no fourth element", "hasNext is true");
    Violation.unless(reply.isClosed(), t, "the body is closed", "it is open");
    try {
      throw new Violation(
          t, "a NoSuchElementException after the end", Shown.value(elements.next()), null);
    } catch (NoSuchElementException expected) {
      Violation.unless(!elements.hasNext(), t, "no fourth element", "hasNext is true");
    }
  }

  @Rule(id = "L21", needs = LAZY_READING, says = "Two replies of two types can be read by turns.")
  static void byTurns(Trial t) throws IOException {
    Class<?> wide = t.sample(Wide.class, WideBean.class);
    List<Object> notes = t.unsortedNotes(600);
    List<Object> others = Collections.nCopies(notes.size(), Generator.plain(wide));
    Iterator<?> first = open(t, notes, t.noteType());
    Iterator<?> second = open(t, others, wide);
    for (int i = 0; i < notes.size(); i++) {
      List<@Nullable Object> both =
          Arrays.asList(
              first.hasNext() ? first.next() : null, second.hasNext() ? second.next() : null);
      Violation.unlessEqual(
          "element " + i + " of two open replies", List.of(notes.get(i), others.get(i)), both);
    }
    Violation.unless(!first.hasNext() && !second.hasNext(), t, "both end", "hasNext is true");
  }

  @Rule(
      id = "L22",
      needs = LAZY_READING,
      says =
          "A lazy reply is read in its charset; with CHARSETS, by its mark, and never as U+FFFD.")
  static void charsets(Trial t) throws IOException {
    t.requireText();
    List<Object> lists = List.of(t.notesOf(CharsetRules.textsIn(ISO_8859_1)));
    lazily(t, t.noteType(), Stream.class)
        .from((tree, whim) -> CharsetRules.recoded(t, tree, "", ISO_8859_1, "; charset=ISO-8859-1"))
        .carries(lists);
    if (t.candidate().has(CHARSETS)) {
      for (Charset charset : List.of(UTF_8, UTF_16LE)) {
        lazily(t, t.noteType(), Stream.class)
            .from((tree, whim) -> CharsetRules.recoded(t, tree, "\uFEFF", charset, ""))
            .carries(lists);
      }
      List<Object> notes = t.notesOf(List.of("tea", "café au lait"));
      endsBadly(
          t, CharsetRules.recoded(t, Trees.of(notes), "", ISO_8859_1, "; charset=UTF-8"), notes, 1);
    }
  }

  @Rule(
      id = "L23",
      needs = LAZY_READING,
      says = "A null element or property never ends a stream or moves another value.")
  static void gaps(Trial t) {
    lazily(t, t.noteType(), Stream.class)
        .orRefused()
        .carries(t.valuesWithGaps(t.notesIn(List.class)));
  }

  @Rule(
      id = "L24",
      needs = LAZY_READING,
      says = "A reply is read no faster than it is used, and closing it does not read the rest.")
  static void staysLazy(Trial t) throws IOException {
    requireLazy(t, t.replyOf(t.notes(30_000), t.notesIn(List.class)));
  }

  /** For a reply of 30,000 notes. */
  static void requireLazy(Trial t, Reply reply) {
    Object result = t.call().answered(reply, t.notesIn(Stream.class)).result("a Stream");
    try (Stream<?> stream = (Stream<?>) requireNonNull(result)) {
      Violation.unlessEqual(t, t.notes(2_000), stream.limit(2_000).toList());
    }
    int length = reply.body().length;
    Violation.unless(
        reply.bytesRead() < length * 3 / 4,
        t,
        "much of " + length + " bytes left after 2,000 elements",
        reply.bytesRead() + " read");
    Violation.unless(reply.isClosed(), t, "the body is closed", "it is open");
  }

  static Carrier lazily(Trial t, Type element, Class<?> container) {
    return t.carrier(Types.parameterize(List.class, element))
        .through(container)
        .only(t.readingLeg());
  }

  /** The reply gives no more than so many of the notes, and then an error. */
  static void endsBadly(Trial t, Reply reply, List<Object> notes, int most) {
    Call call = t.call().answered(reply, t.notesIn(Stream.class));
    List<@Nullable Object> given = new ArrayList<>();
    try {
      Stream<?> stream = (Stream<?>) call.attempt();
      if (stream != null) {
        stream.limit(notes.size() + 1L).forEach(given::add);
      }
    } catch (RuntimeException expected) {
      Violation.unlessEqual(call, notes.subList(0, Math.min(most, given.size())), given);
      Violation.unless(reply.isClosed(), call, "the body is closed", "it is open");
      return;
    }
    boolean complete = given.size() == most && most == notes.size();
    Violation.unless(complete, call, "an error", "a quiet end after " + given.size() + " elements");
    Violation.unlessEqual(call, notes, given);
  }

  private static Iterator<?> open(Trial t, List<Object> elements, Class<?> type)
      throws IOException {
    Type list = Types.parameterize(List.class, type);
    Trial.skipUnless(t.readable(list), "canRead is false for the sample.");
    Call call =
        t.call().answered(t.replyOf(elements, list), Types.parameterize(Iterator.class, type));
    return (Iterator<?>) requireNonNull(call.result("an Iterator"));
  }
}
