package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;
import static java.util.Objects.requireNonNull;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.BeanSamples.HeirBean;
import dev.bodywork.tck.internal.value.BeanSamples.WideBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Wide;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replies that mean the same, however the server spells and sends them. */
final class SpellingRules {
  private SpellingRules() {}

  @Rule(
      id = "R34",
      says =
          "Any order of properties, and any spelling that the format allows, gives the same value.")
  static void spellings(Trial t) {
    boolean unknownFormat = t.candidate().format() == Format.OTHER;
    for (Type type : SurroundingRules.types(t)) {
      t.carrier(type).from(t::reply).orRefusedIf(unknownFormat, Leg.READ).carriesGenerated();
    }
    if (t.candidate().has(NESTING)) {
      t.carrier(t.sample(Order.class, OrderBean.class))
          .from(t::reply)
          .orRefusedIf(unknownFormat, Leg.READ)
          .carriesGenerated();
    }
    if (t.candidate().has(MAPS)) {
      t.carrier(ValueRules.TEXT_MAP)
          .from(t::reply)
          .orRefusedIf(unknownFormat, Leg.READ)
          .carriesGenerated();
    }
    Object wide = Members.with(Generator.plain(t.sample(Wide.class, WideBean.class)), "z", "other");
    List<String> names = new ArrayList<>(Members.of(wide).keySet());
    Collections.swap(names, names.indexOf("z"), names.indexOf("v"));
    Map<String, @Nullable Object> swapped = new LinkedHashMap<>();
    names.forEach(name -> swapped.put(name, Members.of(wide).get(name)));
    if (Expectation.of(t.candidate()).formatHolds(swapped, Whim.NONE)) {
      t.carrier(wide.getClass())
          .from((tree, whim) -> t.reply(swapped, Whim.NONE))
          .orRefused()
          .carriesAsTheyAre(wide);
    }
  }

  @Rule(
      id = "R35",
      says = "A reply gives the same value in pieces of any size, with or without a length.")
  static void pieces(Trial t) {
    List<Object> notes =
        t.notesOf(Stream.of(1, 300, 3_000, 20_000).map("é\"\r\n東\uD83D\uDE00"::repeat).toList());
    for (int piece : List.of(2, 7, 1_460, 8_192)) {
      t.carrier(t.noteType())
          .from((tree, whim) -> t.reply(tree, Whim.NONE).inPieces(piece).sized())
          .carries(notes);
    }
    t.carrier(t.noteType())
        .from((tree, whim) -> t.reply(tree, Whim.NONE).inPieces(1_000))
        .carries(notes);
    for (Type type : SurroundingRules.types(t)) {
      t.carrier(type)
          .from((tree, whim) -> t.reply(tree, Whim.NONE).inPieces(3))
          .carriesAsTheyAre(Generator.plain(type));
    }
  }

  @Rule(id = "R36", says = "A 201, 202, 203 or 206 gives the same value as a 200.")
  static void statuses(Trial t) throws IOException {
    for (int status : List.of(201, 202, 203, 206)) {
      t.get(t.replyOf(t.note("x")).status(status)).gives(t.note("x"));
    }
  }

  @Rule(
      id = "R37",
      needs = UNKNOWN_PROPERTIES,
      says =
          "An unknown property is ignored wherever it stands, whatever it holds, and however like a known one.")
  static void unknown(Trial t) {
    Object decoy = Map.of("text", "no", "count", 0, "sku", "no");
    List<Object> contents =
        new ArrayList<>(List.of("", "\"}],<a>&count=0\\", 1.5, true, Texts.letters(9_000)));
    List<Type> types = new ArrayList<>(SurroundingRules.types(t));
    if (t.candidate().has(NESTING)) {
      contents.addAll(
          List.of(
              decoy,
              List.of(decoy, decoy),
              List.of("a", "b"),
              Map.of("deeper", Map.of("added", decoy)),
              Map.of("a", "}]\"{["),
              Map.of(),
              List.of()));
      types.add(t.sample(Order.class, OrderBean.class));
    }
    for (Type type : types) {
      for (Object content : contents) {
        for (String name : List.of("added", "tex", "text2", "recount")) {
          t.carrier(type)
              .from((tree, whim) -> withUnknown(t, tree, name, content))
              .carriesAsTheyAre(Generator.plain(type));
        }
      }
    }
  }

  @Rule(
      id = "R53",
      needs = {UNKNOWN_PROPERTIES, STRICTNESS},
      says = "A name in another letter case never takes the place of the exact one.")
  static void otherCase(Trial t) throws IOException {
    Object note = Trees.of(t.note("x"));
    Map<String, @Nullable Object> before = new LinkedHashMap<>(Map.of("TEXT", "no"));
    before.putAll(Members.of(note));
    for (Object tree : List.of(before, Trees.with(note, "TEXT", "no"))) {
      t.get(t.reply(tree, Whim.NONE)).givesOrFails(t.note("x"));
    }
  }

  @Rule(
      id = "R38",
      says = "A number or boolean in an unusual spelling is read as it was meant, or is an error.")
  static void unusual(Trial t) {
    Map<String, Long> counts =
        Map.of("010", 10L, "+7", 7L, "1e3", 1_000L, "-0", 0L, "9007199254740993.0", (1L << 53) + 1);
    counts.keySet().stream()
        .sorted()
        .filter(text -> t.candidate().has(STRICTNESS) || !text.contains("."))
        .forEach(
            text -> meansOrFails(t, "count", text, t.note("x", requireNonNull(counts.get(text)))));
    if (t.candidate().has(STRICTNESS)) {
      for (String truth : List.of("True", "TRUE", "1")) {
        meansOrFails(t, "done", truth, t.note("x"));
      }
    }
  }

  @Rule(
      id = "R39",
      says = "A property that a reply lacks never gets the value of an earlier reply or element.")
  static void residue(Trial t) {
    for (Class<?> type : t.samples(Note.class, NoteBean.class)) {
      Object full = Generator.plain(type);
      Object bare = Members.with(Members.with(full, "count", 0L), "done", false);
      Carrier.Server sparing = (tree, whim) -> t.reply(withoutZeros(tree), Whim.NONE);
      t.carrier(type)
          .from(sparing)
          .orRefusedIf(!Expectation.of(t.candidate()).readsGaps(), Leg.READ)
          .carriesAsTheyAre(full, bare);
      if (t.candidate().has(LISTS) && Expectation.of(t.candidate()).ofWriting().shapes()) {
        t.carrier(Types.parameterize(List.class, type))
            .from(sparing)
            .orRefused()
            .carriesAsTheyAre(List.of(full, bare));
      }
    }
  }

  @Rule(
      id = "R40",
      needs = {BEANS, CONVENTIONS},
      says = "A bean keeps the initial value of a property that the reply lacks.")
  static void initialValues(Trial t) throws IOException {
    HeirBean heir = new HeirBean();
    heir.text = "x";
    heir.count = 42;
    heir.done = true;
    t.get(t.reply(Trees.of(t.note("x")), Whim.NONE), HeirBean.class).gives(heir);
  }

  private static void meansOrFails(Trial t, String name, String text, Object meant) {
    t.carrier(t.noteType())
        .from((tree, whim) -> t.reply(Trees.with(tree, name, text), Whim.NONE))
        .orRefused()
        .carriesAsTheyAre(meant);
  }

  private static Reply withUnknown(Trial t, Object tree, String name, Object content)
      throws IOException {
    Object grown = eachObject(tree, members -> members.put(name, content));
    Reply reply = t.reply(grown, Whim.seeded(t.seed() + Objects.hash(name, Trees.flat(content))));
    if (!Trees.flat(grown).equals(Trees.flat(t.oracle().parse(reply.body(), reply.label())))) {
      throw new IOException("The format cannot hold it.");
    }
    return reply;
  }

  private static Object withoutZeros(Object tree) {
    return eachObject(tree, members -> members.values().removeAll(List.of(0L, false)));
  }

  private static Object eachObject(Object tree, Consumer<Map<Object, Object>> change) {
    if (tree instanceof List<?> list) {
      return list.stream().map(each -> eachObject(each, change)).toList();
    } else if (tree instanceof Map<?, ?> map) {
      Map<Object, Object> members = new LinkedHashMap<>();
      map.forEach((name, member) -> members.put(name, eachObject(member, change)));
      change.accept(members);
      return members;
    }
    return tree;
  }
}
