package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.ReadingBean;
import dev.bodywork.tck.internal.value.BeanSamples.StampBean;
import dev.bodywork.tck.internal.value.BeanSamples.WatchedBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.BeanSamples.WidthsBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.RecordSamples.Reading;
import dev.bodywork.tck.internal.value.RecordSamples.Watched;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.RecordSamples.Widths;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Samples.Stamp;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import dev.bodywork.tck.internal.value.Tripwire;
import feign.FeignException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Replies that hold no value of the type, at any place and in any shape. */
final class BadReplyRules {
  private BadReplyRules() {}

  @Rule(
      id = "R41",
      says = "A connection that fails at any byte, in any way, never gives a partial value.")
  static void broken(Trial t) throws IOException {
    for (Map.Entry<Type, Object> sample : wholes(t).entrySet()) {
      Reply whole = t.replyOf(sample.getValue(), sample.getKey());
      Call call = t.get(whole, sample.getKey());
      List<IOException> failures = Failures.ofConnections();
      for (int length = 0; length <= whole.body().length; length++) {
        for (IOException failure : failures) {
          call.answered(whole.cutAt(length).thenFailing(failure), sample.getKey())
              .givesOrFails(sample.getValue());
        }
      }
    }
    Reply large = t.replyOf(t.note(Texts.letters(100_000)));
    t.get(large.cutAt(70_000).thenBreaking()).fails(FeignException.class);
  }

  @Rule(
      id = "R42",
      says =
          "A list or nested object that is cut where the independent parser can tell never gives less.")
  static void cut(Trial t) throws IOException {
    for (Map.Entry<Type, Object> sample : wholes(t).entrySet()) {
      Reply whole = t.replyOf(sample.getValue(), sample.getKey());
      Call call = t.get(whole, sample.getKey());
      Trial.skipUnless(
          t.candidate().format() != Format.FORM, "a form that is cut is still a form.");
      for (int length = 1; length < whole.body().length; length++) {
        Reply cut = whole.cutAt(length);
        if (t.oracle().refuses(cut.body(), cut.label())
            && !new String(cut.body(), UTF_8).isBlank()) {
          call.answered(cut, sample.getKey()).givesOrFails(sample.getValue());
        }
      }
    }
  }

  @Rule(
      id = "R43",
      says =
          "A whole number too large for its type is an error. In XML, an `int` needs STRICTNESS.")
  static void overflow(Trial t) throws IOException {
    Class<?> type = t.sample(Wide.class, WideBean.class);
    refuses(t, type, "w", beyond(64));
    if (t.candidate().format() != Format.XML || t.candidate().has(STRICTNESS)) {
      refuses(t, type, "y", beyond(32));
    }
  }

  @Rule(
      id = "R44",
      says = "A word where a number belongs is an error in any element or inner object too.")
  static void innerWords(Trial t) throws IOException {
    Class<?> type = t.sample(Wide.class, WideBean.class);
    refuses(t, type, "y", List.of("many", "12abc"));
    refuses(t, type, "s", List.of("many", "12abc"));
    if (t.candidate().has(LISTS) && t.readable(t.notesIn(List.class))) {
      for (int index : List.of(0, 1, 299)) {
        refuses(t, t.notesIn(List.class), spoilt(t.notes(300), index));
      }
    }
    if (t.candidate().has(NESTING)) {
      Class<?> order = t.sample(Order.class, OrderBean.class);
      Object good = Map.of("sku", "s", "quantity", 1);
      Object bad = Trees.with(good, "quantity", "many");
      refuses(t, order, "first", List.of(bad));
      refuses(t, order, "lines", List.of(List.of(good, bad), List.of(bad, good)));
    }
  }

  @Rule(
      id = "R45",
      needs = STRICTNESS,
      says =
          "A fraction, two numbers or a date for a whole number, and a word for a boolean, are errors.")
  static void guesses(Trial t) throws IOException {
    Class<?> type = t.sample(Wide.class, WideBean.class);
    List<Object> notWhole =
        List.of(
            1.5,
            -0.5,
            new BigDecimal("1.0000000000000000001"),
            "1 2",
            "2024-01-02",
            "-",
            "1,5",
            true);
    refuses(t, type, "y", notWhole);
    refuses(t, type, "w", notWhole);
    refuses(t, type, "x", List.of("maybe", "truest", "falsehood"));
  }

  @Rule(
      id = "R46",
      needs = {SCALARS, STRICTNESS},
      says = "An unknown constant, a word for a fraction, and too much for a `short` are errors.")
  static void badScalars(Trial t) throws IOException {
    Class<?> type = t.sample(Reading.class, ReadingBean.class);
    refuses(t, type, "grade", List.of("UNHEARD_OF", "MID"));
    refuses(t, type, "ratio", List.of("many", "1,5", "1.5.1"));
    refuses(t, type, "price", List.of("many", "1,5", "1.5.1"));
    refuses(t, t.sample(Widths.class, WidthsBean.class), "small", beyond(16));
    refuses(t, t.sample(Widths.class, WidthsBean.class), "tiny", List.of(300, -129));
  }

  @Rule(
      id = "R47",
      needs = DATES,
      says = "A word or a day that no calendar has is an error, never another date or null.")
  static void badDates(Trial t) throws IOException {
    Class<?> type = t.sample(Stamp.class, StampBean.class);
    refuses(t, type, "day", List.of("soon", "2023-02-29", "2024-13-01", "2024-04-31"));
    refuses(t, type, "at", List.of("soon", "2023-02-29T00:00:00Z", "2024-03-04T25:06:07Z"));
  }

  @Rule(
      id = "R48",
      says = "A constructor or setter that throws is an error, and the next reply is read.")
  static void bindingFails(Trial t) throws IOException {
    Class<?> type = t.sample(Watched.class, WatchedBean.class);
    Object watched = Generator.plain(type);
    Call call = t.get(t.replyOf(watched), type);
    try (Tripwire tripwire = Tripwire.set(Failures.action())) {
      boolean failed = call.failure().isPresent();
      Trial.skipUnless(tripwire.wasTouched(), "the codec calls no constructor or setter.");
      Violation.unless(failed, call + ", whose count throws", "a FeignException", "it returned");
    }
    call.answered(t.replyOf(watched), type).gives(watched);
  }

  @Rule(
      id = "R49",
      needs = STRICTNESS,
      says = "Bytes after the value are an error, where the independent parser says so.")
  static void trailing(Trial t) throws IOException {
    t.checks(false);
    for (Map.Entry<Type, Object> sample : wholes(t).entrySet()) {
      Reply whole = t.replyOf(sample.getValue(), sample.getKey());
      String body = new String(whole.body(), ISO_8859_1);
      for (String rest : List.of(body, "}", " ".repeat(20_000) + "x")) {
        Reply longer = new Reply(whole.label(), (body + rest).getBytes(ISO_8859_1));
        boolean mayConcatenate =
            rest.equals(body)
                && (sample.getValue() instanceof List || t.candidate().format() == Format.OTHER);
        if (!mayConcatenate && t.oracle().refuses(longer.body(), longer.label())) {
          t.checks(true);
          t.get(longer, sample.getKey()).fails(FeignException.class);
        }
      }
    }
  }

  @Rule(
      id = "R50",
      needs = CORE,
      says = "A gzip reply that is cut is an error, or gives the whole value.")
  static void cutGzip(Trial t) throws IOException {
    Object note = t.note("a value that is packed");
    Reply whole = t.replyOf(note).gzipped();
    Call call = t.get(whole);
    for (int length = 2; length < whole.body().length; length++) {
      call.answered(whole.cutAt(length).header("Content-Encoding", "gzip"), t.noteType())
          .givesOrFails(note);
    }
    Object longer = t.note(Texts.letters(200));
    Reply plain = t.replyOf(longer);
    Reply firstMember = plain.cutAt(plain.body().length - 100).gzipped().thenBreaking();
    call.answered(firstMember, t.noteType()).fails(FeignException.class);
  }

  @Rule(
      id = "R52",
      needs = {LISTS, STRICTNESS},
      says = "Two objects where one is wanted are an error, never the first or the last.")
  static void severalForOne(Trial t) throws IOException {
    t.get(t.replyOf(t.notes(2), t.notesIn(List.class))).fails(FeignException.class);
  }

  /** The tree of a list of notes, one of which has a word for its count. */
  static Object spoilt(List<Object> notes, int index) {
    List<Object> trees = new ArrayList<>(notes.stream().map(Trees::of).toList());
    trees.set(index, Trees.with(trees.get(index), "count", "many"));
    return trees;
  }

  /** A value of each shape that the candidate reads. */
  private static Map<Type, Object> wholes(Trial t) {
    Map<Type, Object> wholes = new LinkedHashMap<>();
    wholes.put(t.noteType(), t.note("a, \"b\"", 1_234));
    if (t.candidate().has(LISTS)) {
      wholes.put(t.notesIn(List.class), t.notes(3));
    }
    if (t.candidate().has(MAPS) && Expectation.of(t.candidate()).ofWriting().shapes()) {
      wholes.put(ValueRules.TEXT_MAP, new TreeMap<>(Map.of("a", "one", "b", "two")));
    }
    if (t.candidate().has(NESTING)) {
      Class<?> order = t.sample(Order.class, OrderBean.class);
      wholes.put(order, Generator.plain(order));
    }
    wholes.keySet().removeIf(type -> type != t.noteType() && !t.readable(type));
    return wholes;
  }

  private static List<Object> beyond(int bits) {
    BigInteger end = BigInteger.TWO.pow(bits - 1);
    return Stream.of(
            end, end.not(), end.shiftLeft(1).add(BigInteger.ONE), end.multiply(BigInteger.TEN))
        .<Object>map(each -> each.bitLength() < Long.SIZE ? (Object) each.longValue() : each)
        .toList();
  }

  private static void refuses(Trial t, Class<?> type, String name, List<?> misfits)
      throws IOException {
    for (Object misfit : misfits) {
      refuses(t, type, Trees.with(Trees.of(Generator.plain(type)), name, misfit));
    }
  }

  private static void refuses(Trial t, Type type, Object tree) throws IOException {
    boolean applies =
        t.readable(type) && Expectation.of(t.candidate()).formatHolds(tree, Whim.NONE);
    t.checks(applies);
    if (applies) {
      t.get(t.reply(tree, Whim.NONE), type).fails(FeignException.class);
    }
  }
}
