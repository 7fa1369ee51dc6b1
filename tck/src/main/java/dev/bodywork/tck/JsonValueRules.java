package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static dev.bodywork.tck.Feature.UNKNOWN_PROPERTIES;

import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.format.Whim;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Meaning;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Samples.Maybe;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Shown;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Generated JSON: trees of any shape, and text that is a character away from being JSON. */
final class JsonValueRules {
  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");

  private JsonValueRules() {}

  @Rule(
      id = "J18",
      needs = {MAPS, NESTING},
      says = "An untyped map carries any tree, with the type of each scalar.")
  static void untyped(Trial t) throws IOException {
    Type type = JsonRules.UNTYPED;
    List<Object> trees = t.valuesWithGaps(type);
    t.carrier(type).only(Leg.WRITE).carries(trees);
    if (t.readable(type)) {
      Meaning exact = new Meaning(true, true, false);
      Call call = t.get(Reply.none(), type);
      Search.forAll(
          trees,
          tree -> {
            Object read = call.answered(t.reply(tree, Whim.NONE), type).result("a map");
            boolean same = exact.holds(tree, read) && keys(tree) == keys(read);
            Violation.unless(same, call, Shown.value(tree), Shown.value(read));
          });
    }
  }

  @Rule(id = "J19", says = "A `null` for a text, an object or a list is read as null.")
  static void nulls(Trial t) {
    t.get(t.text("{\"text\":null,\"count\":42,\"done\":true}")).gives(t.note(null));
    if (t.candidate().has(NESTING)) {
      Class<?> type = t.sample(Order.class, OrderBean.class);
      t.get(t.text("{\"first\":null,\"lines\":null,\"id\":\"a\",\"tags\":null}"), type)
          .gives(Members.make(type, Map.of("id", "a")));
    }
    if (t.candidate().has(MAPS)) {
      t.get(t.text("{\"a\":null}"), ValueRules.TEXT_MAP).gives(Collections.singletonMap("a", null));
    }
    if (t.candidate().has(UNKNOWN_PROPERTIES)) {
      t.get(t.text("{\"added\":null,\"text\":\"x\",\"count\":42,\"done\":true}"))
          .gives(t.note("x"));
    }
    if (t.candidate().has(OPTIONALS) && t.candidate().has(RECORDS)) {
      t.get(t.text("{\"present\":\"a\",\"absent\":null}"), Maybe.class)
          .gives(new Maybe(Optional.of("a"), Optional.empty()));
    }
  }

  @Rule(
      id = "J20",
      needs = STRICTNESS,
      says = "A body that one lost, added or changed character makes malformed is an error.")
  static void slips(Trial t) throws IOException {
    String note = "{\"text\":\"a\\n\\u00e9\",\"count\":-40,\"done\":true}";
    Slips.refused(t, note, t.noteType(), "\"\\,:.+0e}] x'/#\n\0\f");
    if (t.candidate().has(MAPS) && t.candidate().has(NESTING)) {
      Slips.refused(
          t, "{\"a\":[1.5e1,null,{},[]],\"b\":false}", JsonRules.UNTYPED, "\",:.-0E{}[];=N");
      for (String word :
          List.of(
              "NaN",
              "Infinity",
              "-Infinity",
              "True",
              "NULL",
              "undefined",
              "0x1F",
              "1L",
              "1.5f",
              "\u0661")) {
        t.get(t.text("{\"a\":" + word + "}"), JsonRules.UNTYPED).fails(FeignException.class);
      }
    }
    if (t.candidate().has(LISTS)) {
      String element = "{\"text\":\"\",\"count\":1,\"done\":true}";
      Slips.refused(t, "[" + element + "," + element + "]", t.notesIn(List.class), ",]");
    }
  }

  @Rule(
      id = "J21",
      needs = STRICTNESS,
      says = "An array, an object and a scalar are never taken for one another.")
  static void shapes(Trial t) throws IOException {
    Object note = Trees.of(t.note("x"));
    List<Object> misfits = new ArrayList<>(List.of(List.of(note, note), "x", 1));
    for (String name : List.of("text", "count", "done")) {
      misfits.addAll(
          List.of(Trees.with(note, name, List.of(1, 2)), Trees.with(note, name, Map.of("a", 1))));
    }
    for (Object misfit : misfits) {
      t.get(t.reply(misfit, Whim.NONE)).fails(FeignException.class);
    }
    if (t.candidate().has(LISTS)) {
      for (Object misfit : List.of(Map.of("items", List.of(note)), "x", List.of(note, 1))) {
        t.get(t.reply(misfit, Whim.NONE), t.notesIn(List.class)).fails(FeignException.class);
      }
    }
  }

  @Rule(
      id = "J22",
      needs = {MAPS, NESTING, CONVENTIONS},
      says =
          "At any depth, output is compact, a null property is left out and a null map value is kept.")
  static void conventions(Trial t) {
    Type notes = Types.parameterize(Map.class, String.class, t.noteType());
    for (Type type : List.of(JsonRules.UNTYPED, notes)) {
      Call call = t.post(Map.of(), type);
      Search.forAll(
          t.valuesWithGaps(type),
          value -> {
            Sent sent = call.body(value, type).sent();
            Violation.unless(
                !STRING.matcher(sent.raw()).replaceAll("").matches("(?s).*\\s.*"),
                call,
                "no white space between tokens",
                sent);
            int meant = keys(value);
            Violation.unless(
                meant == keys(t.parsed(call, sent)), call, meant + " names in all", sent);
          });
    }
  }

  @Rule(id = "J23", says = "If taken, a number or a boolean is carried as the whole body.")
  static void bareScalars(Trial t) {
    for (Class<?> type : List.of(Long.class, Boolean.class)) {
      t.carrier(type).ifItCarries(Generator.plain(type)).carriesGenerated();
    }
  }

  @Rule(
      id = "J24",
      needs = {MAPS, STRICTNESS},
      says = "A whole number past a `long`, in an untyped map, is exact or an error.")
  static void hugeNumbers(Trial t) {
    BigInteger huge = new BigInteger("-123456789012345678901234567890");
    t.get(t.text("{\"a\":" + huge + "}"), JsonRules.UNTYPED).givesOrFails(Map.of("a", huge));
  }

  @Rule(
      id = "J25",
      needs = CONVENTIONS,
      says = "Of a repeated name the last value counts, or it is an error.")
  static void repeatedNames(Trial t) {
    t.get(t.text("{\"text\":\"first\",\"text\":\"x\",\"count\":42,\"done\":true}"))
        .givesOrFails(t.note("x"));
  }

  /**
   * The number of names in a value: all those of a map, and those of a sample that are not null.
   */
  private static int keys(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().mapToInt(JsonValueRules::keys).sum();
    } else if (value == null || !Members.areIn(value)) {
      return 0;
    }
    return Members.of(value).values().stream()
        .filter(member -> member != null || value instanceof Map)
        .mapToInt(member -> 1 + keys(member))
        .sum();
  }
}
