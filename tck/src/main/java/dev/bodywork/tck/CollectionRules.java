package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.RECORDS;
import static java.util.Objects.requireNonNull;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.value.BeanSamples.RackBean;
import dev.bodywork.tck.internal.value.BeanSamples.SeriesBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Bag;
import dev.bodywork.tck.internal.value.RecordSamples.Grid;
import dev.bodywork.tck.internal.value.RecordSamples.Index;
import dev.bodywork.tck.internal.value.RecordSamples.Rack;
import dev.bodywork.tck.internal.value.RecordSamples.Series;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Sizes;
import dev.bodywork.tck.internal.value.Texts;
import feign.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated lists and maps: any order, repeats, gaps and sizes. */
final class CollectionRules {
  /** V16 and R21 ask for this many. A codec may have a limit above it. */
  private static final int PROMISED = 2_000;

  private CollectionRules() {}

  @Rule(id = "V45", needs = LISTS, says = "A list is carried in any order, with any repeats.")
  static void lists(Trial t) {
    for (Class<?> element : t.samples(Note.class, NoteBean.class)) {
      t.carrier(Types.parameterize(List.class, element)).carriesGenerated();
    }
    Type others = Types.parameterize(List.class, t.sample(Wide.class, WideBean.class));
    t.carrier(others).carriesGenerated();
    t.carrier(t.notesIn(List.class)).carries(List.of(t.notesOf(Texts.awkward())));
  }

  @Rule(
      id = "V46",
      needs = LISTS,
      says =
          "A list that just fills a batch is carried whole, and a very long one whole or not at all.")
  static void longLists(Trial t) {
    Type type = t.notesIn(List.class);
    t.carrier(type).carries(Sizes.ofBatches(PROMISED).stream().map(t::unsortedNotes).toList());
    t.carrier(type).orRefused().carries(List.of(t.unsortedNotes(4_096), t.unsortedNotes(66_000)));
  }

  @Rule(
      id = "V47",
      needs = LISTS,
      says = "A null element or property in a list moves no other value.")
  static void gaps(Trial t) {
    Type type = t.notesIn(List.class);
    t.carrier(type).carries(t.valuesWithGaps(type));
  }

  @Rule(
      id = "V48",
      needs = LISTS,
      says =
          "If taken, a set, an array, and a list of scalars, lists or maps are carried as the whole body.")
  static void otherSequences(Trial t) {
    Trial.skipUnless(
        Expectation.of(t.candidate()).ofWriting().shapes(), "the format keeps no shapes.");
    for (Type type :
        List.of(
            Types.parameterize(List.class, String.class),
            Types.parameterize(List.class, Long.class),
            Types.parameterize(Set.class, String.class),
            Types.parameterize(List.class, t.notesIn(List.class)),
            Types.parameterize(List.class, Types.parameterize(List.class, Long.class)),
            Types.parameterize(List.class, ValueRules.TEXT_MAP),
            t.noteType().arrayType())) {
      t.carrier(type).ifItTakesTheType().carriesGenerated();
    }
  }

  @Rule(
      id = "V49",
      needs = MAPS,
      says = "A map is carried with any text as its values, and at any size.")
  static void maps(Trial t) {
    List<Object> maps = new ArrayList<>(t.values(ValueRules.TEXT_MAP));
    for (int size : List.of(17, 33, 65, 257, 1_025)) {
      maps.add(keyed(IntStream.range(0, size).mapToObj(i -> "k" + i * 7_919 % size)));
    }
    mapCarrier(t, ValueRules.TEXT_MAP).carries(maps);
    mapCarrier(t, ValueRules.TEXT_MAP).carries(t.valuesWithGaps(ValueRules.TEXT_MAP));
  }

  @Rule(
      id = "V50",
      needs = MAPS,
      says = "Any key that the format can hold is carried. Outside JSON it may be refused.")
  static void keys(Trial t) {
    Format format = t.candidate().format();
    List<Object> maps =
        Stream.concat(Texts.awkward().stream(), Stream.of("", Texts.letters(300)))
            .filter(format::holdsAsName)
            .map(key -> keyed(Stream.of(key, "other")))
            .toList();
    t.carrier(ValueRules.TEXT_MAP).orRefusedIf(format != Format.JSON, Leg.values()).carries(maps);
    if (t.candidate().has(NESTING) && t.candidate().has(RECORDS)) {
      Object index = Generator.plain(Index.class);
      t.carrier(Index.class)
          .only(Leg.WRITE, Leg.ECHO)
          .ifItCarries(index)
          .orRefusedIf(format != Format.JSON, Leg.values())
          .carries(
              maps.stream()
                  .filter(map -> format != Format.FORM || !hasPathOrIndex(map))
                  .map(map -> Members.with(index, "entries", map))
                  .toList());
    }
  }

  @Rule(id = "V51", needs = MAPS, says = "If taken, a map of numbers, objects or lists is carried.")
  static void typedMaps(Trial t) {
    List<Type> contents = new ArrayList<>(List.of(Long.class));
    if (t.candidate().has(NESTING)) {
      contents.addAll(List.of(t.noteType(), Types.parameterize(List.class, String.class)));
    }
    for (Type content : contents) {
      t.carrier(Types.parameterize(Map.class, String.class, content))
          .ifItTakesTheType()
          .carriesGenerated();
    }
    Type numbered = Types.parameterize(Map.class, Long.class, String.class);
    mapCarrier(t, numbered).ifItCarries(Generator.plain(numbered)).carriesGenerated();
  }

  @Rule(
      id = "V52",
      needs = NESTING,
      says =
          "A list within an object is carried with any text, and whole at any size or not at all.")
  static void innerLists(Trial t) {
    Class<?> type = t.sample(Order.class, OrderBean.class);
    Object order = Generator.plain(type);
    List<Object> orders = new ArrayList<>();
    orders.add(Members.with(order, "tags", Texts.awkward()));
    for (int size : List.of(1, 11, 16, 17, 101, 256, 257, 1_025)) {
      orders.add(Members.with(order, "tags", tags(size)));
      orders.add(Members.with(order, "lines", lines(order, size)));
    }
    t.carrier(type).carries(orders);
    t.carrier(type).orRefused().carries(List.of(Members.with(order, "tags", tags(10_500))));
  }

  @Rule(
      id = "V53",
      needs = NESTING,
      says =
          "If taken, lists of numbers, sets, arrays, lists of lists and maps are carried within an object.")
  static void innerCollections(Trial t) {
    List<Class<?>> types = new ArrayList<>(t.samples(Series.class, SeriesBean.class));
    types.addAll(t.samples(Rack.class, RackBean.class));
    if (t.candidate().has(RECORDS)) {
      types.addAll(List.of(Bag.class, Index.class));
      if (Expectation.of(t.candidate()).ofWriting().shapes()) {
        types.add(Grid.class);
      }
    }
    types.forEach(type -> t.carrier(type).ifItTakesTheType().carriesGenerated());
  }

  /** In a format such as CSV, a map of one entry can be ambiguous, as no class gives its names. */
  private static Carrier mapCarrier(Trial t, Type type) {
    boolean flat =
        t.candidate().format() == Format.OTHER
            && !Expectation.of(t.candidate()).ofWriting().shapes();
    return t.carrier(type).orRefusedIf(flat, Leg.READ, Leg.ECHO);
  }

  /** Within a form's name, a key with a dot reads as a path, and one of digits as an index. */
  private static boolean hasPathOrIndex(Object map) {
    return Members.of(map).keySet().stream()
        .anyMatch(key -> key.contains(".") || key.matches("\\d+"));
  }

  private static Object keyed(Stream<String> keys) {
    Map<String, String> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key, "v" + map.size()));
    return map;
  }

  private static List<String> tags(int size) {
    return IntStream.range(0, size).mapToObj(i -> "t" + i * 7_919 % 1_009).toList();
  }

  private static List<Object> lines(Object order, int size) {
    Object item = requireNonNull(Members.of(order).get("first"));
    return IntStream.range(0, size)
        .mapToObj(i -> Members.with(item, "quantity", i * 7_919 % 1_009))
        .toList();
  }
}
