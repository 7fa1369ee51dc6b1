package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.BlobBean;
import dev.bodywork.tck.internal.value.BeanSamples.BoxedBean;
import dev.bodywork.tck.internal.value.BeanSamples.MaybeBean;
import dev.bodywork.tck.internal.value.BeanSamples.ReadingBean;
import dev.bodywork.tck.internal.value.BeanSamples.StampBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.BeanSamples.WidthsBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Blob;
import dev.bodywork.tck.internal.value.RecordSamples.Boxed;
import dev.bodywork.tck.internal.value.RecordSamples.Keyed;
import dev.bodywork.tck.internal.value.RecordSamples.Legacy;
import dev.bodywork.tck.internal.value.RecordSamples.Letter;
import dev.bodywork.tck.internal.value.RecordSamples.Local;
import dev.bodywork.tck.internal.value.RecordSamples.Perhaps;
import dev.bodywork.tck.internal.value.RecordSamples.Reading;
import dev.bodywork.tck.internal.value.RecordSamples.Span;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.RecordSamples.Widths;
import dev.bodywork.tck.internal.value.RecordSamples.Zoned;
import dev.bodywork.tck.internal.value.Samples.Maybe;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Stamp;
import dev.bodywork.tck.internal.value.Sizes;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Generated scalars: each type over its whole range and precision. */
final class ScalarRules {
  private ScalarRules() {}

  @Rule(id = "V25", says = "Any text, `long` and `boolean` are carried.")
  static void flat(Trial t) {
    for (Class<?> type : t.samples(Note.class, NoteBean.class)) {
      boolean thorough = type == t.noteType();
      Generator generator = thorough ? t.generator().withTexts(Texts.awkward()) : t.generator();
      t.carrier(type).carries(generator.values(type, Search.rounds()));
    }
  }

  @Rule(
      id = "V26",
      says = "Every character of the first plane, and some of each other, is carried.")
  static void everyCharacter(Trial t) {
    t.carrier(t.noteType()).carries(t.notesOf(Texts.everyCharacter()));
    if (t.candidate().format() != Format.MULTIPART) {
      t.carrier(t.noteType()).carriesAsTheyAre(t.note("\uFEFFa"));
    }
  }

  @Rule(
      id = "V27",
      says =
          "Control characters are carried. Outside JSON, forms and multipart they may be refused.")
  static void controls(Trial t) {
    Format format = t.candidate().format();
    t.carrier(t.noteType())
        .orRefusedIf(format == Format.XML || format == Format.OTHER, Leg.values())
        .carries(t.notesOf(Texts.controls()));
  }

  @Rule(
      id = "V28",
      says = "Texts and bodies that just fill a buffer are carried, whatever lies across its end.")
  static void sizes(Trial t) throws IOException {
    Set<Integer> framing = new TreeSet<>(List.of(0));
    if (t.writable(t.noteType())) {
      framing.add(t.post(t.note("a")).sent().body().length - 1);
    }
    if (t.readable(t.noteType())) {
      framing.add(t.replyOf(t.note("a")).body().length - 1);
    }
    List<String> texts = new ArrayList<>();
    for (int size : Sizes.ofBuffers(70_000)) {
      framing.stream()
          .filter(each -> each < size)
          .forEach(each -> texts.add(Texts.letters(size - each)));
    }
    for (String unit : List.of("\uD83D\uDE00", "東", "\"", "\r\n", "&")) {
      int width = unit.getBytes(UTF_8).length;
      IntStream.range(0, width).forEach(lead -> texts.add("a".repeat(lead) + unit.repeat(17_000)));
    }
    t.carrier(t.noteType()).carries(t.notesOf(texts));
  }

  @Rule(id = "V29", says = "Each of many properties, with any `int`, keeps its own value.")
  static void wide(Trial t) {
    for (Class<?> type : t.samples(Wide.class, WideBean.class)) {
      t.carrier(type).carriesGenerated();
    }
  }

  @Rule(
      id = "V30",
      needs = SCALARS,
      says =
          "Any finite `double`, any enum constant, and a decimal with its trailing zeros are carried.")
  static void readings(Trial t) {
    for (Class<?> type : t.samples(Reading.class, ReadingBean.class)) {
      t.carrier(type).carriesGenerated();
    }
  }

  @Rule(
      id = "V31",
      needs = {SCALARS, STRICTNESS},
      says = "Negative zero, NaN, infinity and a decimal of 300 digits are carried or refused.")
  static void extremes(Trial t) {
    Class<?> type = t.sample(Reading.class, ReadingBean.class);
    Object plain = Generator.plain(type);
    List<Object> values = new ArrayList<>();
    for (double ratio :
        new double[] {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}) {
      values.add(Members.with(plain, "ratio", ratio));
    }
    values.add(Members.with(plain, "price", new BigDecimal("7." + "123".repeat(100))));
    t.carrier(type).orRefused().carries(values);
  }

  @Rule(
      id = "V32",
      needs = DATES,
      says = "Any `Instant` and `LocalDate` of the years 1 to 9999 is carried, to the nanosecond.")
  static void stamps(Trial t) {
    for (Class<?> type : t.samples(Stamp.class, StampBean.class)) {
      t.carrier(type).carriesGenerated();
    }
  }

  @Rule(
      id = "V33",
      needs = OPTIONALS,
      says = "An `Optional` is carried whatever it holds, even an empty text, a zero or `false`.")
  static void optionals(Trial t) {
    for (Class<?> type : t.samples(Maybe.class, MaybeBean.class)) {
      t.carrier(type).carriesGenerated();
    }
    if (t.candidate().has(RECORDS)) {
      t.carrier(Perhaps.class).ifItTakesTheType().carriesGenerated();
    }
  }

  @Rule(
      id = "V34",
      says = "If taken, `Integer`, `Long` and `Boolean` are carried, and a null stays null.")
  static void boxes(Trial t) {
    for (Class<?> type : t.samples(Boxed.class, BoxedBean.class)) {
      t.carrier(type).ifItTakesTheType().carriesGenerated();
      t.carrier(type)
          .ifItTakesTheType()
          .orRefusedIf(t.candidate().format() == Format.OTHER, Leg.values())
          .carries(t.valuesWithGaps(type));
    }
  }

  @Rule(
      id = "V35",
      needs = SCALARS,
      says =
          "If taken, any `byte`, `short`, `float`, `BigInteger`, `char`, `UUID` and `byte[]` is carried.")
  static void otherScalars(Trial t) {
    List<Class<?>> types = new ArrayList<>(t.samples(Widths.class, WidthsBean.class));
    types.addAll(t.samples(Blob.class, BlobBean.class));
    if (t.candidate().has(RECORDS)) {
      types.addAll(List.of(Letter.class, Keyed.class));
    }
    types.forEach(type -> t.carrier(type).ifItTakesTheType().carriesGenerated());
  }

  @Rule(
      id = "V36",
      needs = {RECORDS, DATES},
      says = "If taken, any local time, time with an offset, `Duration` and `Date` is carried.")
  static void otherTimes(Trial t) {
    for (Class<?> type : List.of(Local.class, Zoned.class, Span.class, Legacy.class)) {
      t.carrier(type).ifItTakesTheType().carriesGenerated();
    }
  }

  @Rule(
      id = "V37",
      needs = DATES,
      says = "An `Instant` that a reply gives with an offset is that moment, or an error.")
  static void offsets(Trial t) {
    Class<?> type = t.sample(Stamp.class, StampBean.class);
    Object stamp = Generator.plain(type);
    for (String at : List.of("2024-03-04T10:51:07+05:45", "2024-03-03T21:06:07.000-08:00")) {
      t.carrier(type)
          .from((tree, whim) -> t.reply(Trees.with(tree, "at", at), Whim.NONE))
          .orRefused()
          .carriesAsTheyAre(stamp);
    }
  }
}
