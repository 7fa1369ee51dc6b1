package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static java.util.Objects.requireNonNull;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.IndexBean;
import dev.bodywork.tck.internal.value.BeanSamples.ReadingBean;
import dev.bodywork.tck.internal.value.BeanSamples.StampBean;
import dev.bodywork.tck.internal.value.BeanSamples.WatchedBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Legacy;
import dev.bodywork.tck.internal.value.RecordSamples.Local;
import dev.bodywork.tck.internal.value.RecordSamples.Namesake;
import dev.bodywork.tck.internal.value.RecordSamples.Reading;
import dev.bodywork.tck.internal.value.RecordSamples.Watched;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.RecordSamples.Zoned;
import dev.bodywork.tck.internal.value.Samples.Box;
import dev.bodywork.tck.internal.value.Samples.Item;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Stamp;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Tripwire;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What is around a call: the JVM's defaults, earlier calls, and calls at the same time. */
final class SurroundingRules {
  /** Other letter cases, digits, signs and calendars; both ends of the day, and summer time. */
  private static final List<Map.Entry<String, String>> PLACES =
      List.of(
          Map.entry("tr-TR", "America/New_York"),
          Map.entry("sv-SE", "Pacific/Kiritimati"),
          Map.entry("th-TH-u-ca-buddhist-nu-thai", "Pacific/Pago_Pago"));

  private SurroundingRules() {}

  @Rule(id = "V54", says = "No name or value depends on the default locale or time zone.")
  static void places(Trial t) {
    List<Carrier> carriers = new ArrayList<>(carriers(t));
    if (t.candidate().has(RECORDS) && t.candidate().has(DATES)) {
      for (Class<?> type : List.of(Local.class, Zoned.class, Legacy.class)) {
        carriers.add(t.carrier(type).ifItCarries(Generator.plain(type)));
      }
    }
    if (t.candidate().has(BEANS)) {
      carriers.add(t.carrier(IndexBean.class));
    }
    for (Map.Entry<String, String> place : PLACES) {
      t.defaults().set(place.getKey(), place.getValue());
      try {
        carriers.forEach(Carrier::carriesGenerated);
      } catch (Violation violation) {
        throw violation.when(
            "in the locale " + place.getKey() + " and the zone " + place.getValue());
      }
    }
  }

  @Rule(id = "V55", says = "One codec serves several types, in turn and from many threads at once.")
  static void mixedTypes(Trial t) throws Throwable {
    List<List<Object>> values = types(t).stream().map(t::values).toList();
    Threads.race(
        () -> {
          List<Carrier> carriers = carriers(t);
          Random random = t.random();
          return text -> {
            int type = random.nextInt(carriers.size());
            carriers.get(type).check(values.get(type).get(random.nextInt(values.get(type).size())));
          };
        });
  }

  @Rule(
      id = "V56",
      says = "Values with equal hash codes, and classes with equal simple names, are kept apart.")
  static void namesakes(Trial t) {
    t.carrier(t.noteType())
        .carriesAsTheyAre(
            t.note("Aa"), t.note("BB"), t.note("n", 0), t.note("n", -1), t.note("N", -1));
    if (t.candidate().has(RECORDS)) {
      for (Class<?> type : List.of(Item.class, Namesake.Item.class)) {
        t.carrier(type).carriesAsTheyAre(Generator.plain(type));
      }
    }
  }

  @Rule(
      id = "V57",
      needs = BEANS,
      says = "An object is written as it is now, and each reply gives a new one.")
  static void mutable(Trial t) throws IOException {
    NoteBean bean = new NoteBean();
    Carrier carrier = t.carrier(NoteBean.class);
    carrier.carriesAsTheyAre(bean.fill("before", 1, true));
    carrier.carriesAsTheyAre(bean.fill("after", 2, false));
    if (t.readable(NoteBean.class)) {
      Call call = t.get(t.replyOf(bean), NoteBean.class);
      ((NoteBean) requireNonNull(call.result("a bean"))).fill("changed by the caller", 3, true);
      Object second = call.answered(t.replyOf(bean), NoteBean.class).result("a bean");
      call.answered(t.replyOf(new NoteBean().fill("later", 4, true)), NoteBean.class)
          .result("a bean");
      Violation.unlessEqual(
          "the second of three replies, after the first was changed", bean, second);
    }
  }

  @Rule(
      id = "V58",
      says = "A call that is held up half-way is not disturbed by a whole call on another thread.")
  static void overlap(Trial t) throws Throwable {
    Class<?> type = t.sample(Watched.class, WatchedBean.class);
    Object value = Members.with(Generator.plain(type), "text", "the call that waits");
    for (Leg leg : Leg.values()) {
      Interruption other = otherCall(t);
      Tripwire tripwire = Tripwire.set(other);
      try (tripwire) {
        t.carrier(type).only(leg).carriesAsTheyAre(value);
      }
      other.finish();
    }
    Interruption other = otherCall(t);
    t.carrier(t.noteType())
        .from((tree, whim) -> t.reply(tree, Whim.NONE).halfWay(other))
        .carriesAsTheyAre(t.note(Texts.letters(100_000)));
    other.finish();
  }

  private static Interruption otherCall(Trial t) {
    return new Interruption(
        () -> t.carrier(t.noteType()).carriesAsTheyAre(t.note("the call that overtakes")));
  }

  /** The samples that the declared features promise, with every value of theirs. */
  static List<Type> types(Trial t) {
    List<Type> types = new ArrayList<>(List.of(t.noteType(), t.sample(Wide.class, WideBean.class)));
    Map<Feature, Type> optional = new LinkedHashMap<>();
    optional.put(SCALARS, t.sample(Reading.class, ReadingBean.class));
    optional.put(DATES, t.sample(Stamp.class, StampBean.class));
    optional.put(LISTS, t.notesIn(List.class));
    optional.put(GENERICS, Types.parameterize(Box.class, Item.class));
    optional.keySet().retainAll(t.candidate().features());
    types.addAll(optional.values());
    return types;
  }

  private static List<Carrier> carriers(Trial t) {
    return types(t).stream().map(type -> t.carrier(type).only(Leg.WRITE, t.readingLeg())).toList();
  }
}
