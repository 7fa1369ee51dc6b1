package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.NESTING;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.value.BeanSamples.BranchBean;
import dev.bodywork.tck.internal.value.BeanSamples.HeirBean;
import dev.bodywork.tck.internal.value.BeanSamples.NamesBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Branch;
import dev.bodywork.tck.internal.value.RecordSamples.Names;
import dev.bodywork.tck.internal.value.RecordSamples.Page;
import dev.bodywork.tck.internal.value.RecordSamples.Pair;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.Samples.Box;
import dev.bodywork.tck.internal.value.Samples.Item;
import dev.bodywork.tck.internal.value.Samples.Link;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Generated objects: their names, their gaps, and what they inherit and hold. */
final class ObjectRules {
  private ObjectRules() {}

  @Rule(
      id = "V38",
      says =
          "A property keeps its name, unless the codec writes `first_name` or `first-name` for `firstName`.")
  static void names(Trial t) {
    for (Class<?> type : t.samples(Names.class, NamesBean.class)) {
      Object plain = Generator.plain(type);
      Carrier carrier = t.carrier(type);
      if (!t.candidate().has(CONVENTIONS) && renames(t, plain)) {
        carrier.only(Leg.ECHO);
      }
      carrier.carries(List.of(plain));
    }
  }

  @Rule(id = "V39", says = "A null text never becomes another value than null or an empty text.")
  static void nullText(Trial t) {
    for (Class<?> type : t.samples(Note.class, NoteBean.class)) {
      t.carrier(type).carries(t.valuesWithGaps(type));
    }
    for (Class<?> type : t.samples(Wide.class, WideBean.class)) {
      t.carrier(type).carries(t.valuesWithGaps(type));
    }
  }

  @Rule(
      id = "V40",
      needs = BEANS,
      says =
          "Properties are carried from two superclasses up, over any initial value, and a constant is not.")
  static void heirs(Trial t) {
    t.carrier(HeirBean.class).carriesGenerated();
  }

  @Rule(
      id = "V41",
      needs = NESTING,
      says =
          "Any objects and lists within an object are carried: empty, repeated, or one object twice.")
  static void orders(Trial t) {
    for (Class<?> type : t.samples(Order.class, OrderBean.class)) {
      t.carrier(type).carriesGenerated();
    }
  }

  @Rule(
      id = "V42",
      needs = NESTING,
      says = "A null object, list or element within an object moves no other value.")
  static void gaps(Trial t) {
    for (Class<?> type : t.samples(Order.class, OrderBean.class)) {
      t.carrier(type).carries(t.valuesWithGaps(type));
    }
  }

  @Rule(
      id = "V43",
      needs = NESTING,
      says = "A deep object is carried to its last level, or refused.")
  static void depth(Trial t) {
    Class<?> type = t.sample(Branch.class, BranchBean.class);
    t.carrier(type).ifItTakesTheType().carriesGenerated();
    Object plain = Members.with(Generator.plain(type), "branches", List.of());
    Object deep = plain;
    for (int level = 0; level < 40; level++) {
      deep = Members.with(plain, "branches", List.of(deep));
    }
    t.carrier(type).ifItTakesTheType().orRefused().carriesAsTheyAre(deep);
    if (t.candidate().has(BEANS)) {
      t.carrier(Link.class)
          .orRefused()
          .carries(Stream.of(3, 9, 17, 33, 70, 130).map(Link::chain).toList());
    }
  }

  @Rule(
      id = "V44",
      needs = GENERICS,
      says =
          "One generic class is carried with each of several type arguments, wherever it uses them.")
  static void generics(Trial t) {
    Type items = Types.parameterize(List.class, Item.class);
    t.carrier(Types.parameterize(Box.class, Item.class)).carriesGenerated();
    t.carrier(Types.parameterize(Box.class, Note.class)).carriesGenerated();
    for (Type type :
        List.of(
            Types.parameterize(Box.class, Long.class),
            Types.parameterize(Box.class, items),
            Types.parameterize(Box.class, Types.parameterize(Box.class, Item.class)),
            Types.parameterize(Box.class, Types.parameterize(Box.class, Note.class)),
            Types.parameterize(Pair.class, Item.class, Note.class),
            Types.parameterize(Pair.class, Item.class, Long.class),
            Types.parameterize(Page.class, Item.class))) {
      t.carrier(type).ifItTakesTheType().carriesGenerated();
    }
  }

  private static boolean renames(Trial t, Object names) {
    if (!t.writable(names.getClass()) || t.candidate().oracle() == null) {
      return !t.writable(names.getClass());
    }
    Call call = t.post(names);
    Set<String> written = Trees.flat(t.parsed(call, call.sent())).keySet();
    return written.contains("first_name") || written.contains("first-name");
  }
}
