package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.internal.value.Samples.Ratio;
import feign.FeignException;
import feign.Types;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** RFC 8259, and the defaults that Bodywork's four JSON codecs share. */
final class JsonRules {
  static final Type UNTYPED = Types.parameterize(Map.class, String.class, Object.class);
  private static final String NOTE = "{\"text\":\"x\",\"count\":42,\"done\":true}";

  private JsonRules() {}

  @Rule(id = "J01", says = "Strings, numbers and booleans are written as those JSON types.")
  static void types(Trial t) {
    writesExactly(t, t.post(t.note("7")), Map.of("text", "7", "count", 42, "done", true));
  }

  @Rule(id = "J02", says = "Control characters are escaped.")
  static void controls(Trial t) {
    Object note = t.note("\0\b\f\u001f");
    t.writes(t.post(note), note, t.noteType());
  }

  @Rule(id = "J03", says = "Every escape is read, surrogate pairs included.")
  static void escapes(Trial t) {
    String escapes = "\\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\uD83D\\ude00";
    t.get(t.text(NOTE.replace("\"x\"", '"' + escapes + '"')))
        .gives(t.note("\"\\/\b\f\n\r\té\uD83D\uDE00"));
  }

  @Rule(
      id = "J04",
      says = "White space between tokens, and the order of members, make no difference.")
  static void layout(Trial t) {
    t.get(t.text("\r\n{\t\"done\" : true ,\r\n \"count\": 42,\n\"text\":\"x\"\n}\r\n\r\n"))
        .gives(t.note("x"));
  }

  @Rule(id = "J05", says = "A `+json` media type is JSON.")
  static void suffix(Trial t) {
    String type = "application/vnd.sample+json";
    if (t.writable(t.noteType())) {
      t.writes(t.post(t.note("x")).declaring(type), t.note("x"), t.noteType());
    }
    if (t.readable(t.noteType())) {
      t.get(new Reply(type, NOTE.getBytes(UTF_8))).gives(t.note("x"));
    }
  }

  @Rule(id = "J06", says = "The body `null` gives null.")
  static void nullLiteral(Trial t) {
    t.get(t.text("null")).gives(null);
  }

  @Rule(id = "J07", says = "A number too large for its `long` is an error.")
  static void overflow(Trial t) {
    t.get(t.text(NOTE.replace("42", "9223372036854775808"))).fails(FeignException.class);
  }

  @Rule(
      id = "J08",
      needs = MAPS,
      says = "A reply of 100,000 open arrays is a `FeignException`, not a `StackOverflowError`.")
  static void deep(Trial t) {
    t.get(t.text("{\"a\":" + "[".repeat(100_000)), UNTYPED).fails(FeignException.class);
  }

  @Rule(id = "J09", needs = MAPS, says = "Whole numbers in an untyped map stay whole and exact.")
  static void wholeNumbers(Trial t) {
    t.get(t.text("{\"small\":1,\"large\":9007199254740993}"), UNTYPED)
        .gives(Map.of("small", 1, "large", 9_007_199_254_740_993L));
  }

  @Rule(id = "J10", needs = MAPS, says = "`@Param` fields become one object.")
  static void fields(Trial t) {
    writesExactly(t, t.call().field("name", "x").field("age", 7), Map.of("name", "x", "age", 7));
  }

  @Rule(
      id = "J11",
      needs = {RECORDS, SCALARS},
      says = "NaN and infinity are quoted or refused, never written bare.")
  static void notFinite(Trial t) {
    for (double ratio : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      t.writesOrRefuses(t.post(new Ratio(ratio)), new Ratio(ratio));
    }
  }

  @Rule(id = "J12", needs = STRICTNESS, says = "Text after the value is an error.")
  static void trailing(Trial t) {
    for (String rest : List.of(" x", NOTE, "]")) {
      t.get(t.text(NOTE + rest)).fails(FeignException.class);
    }
  }

  @Rule(
      id = "J13",
      needs = STRICTNESS,
      says = "Single quotes, bare names, comments, trailing commas and leading zeros are errors.")
  static void dialects(Trial t) {
    for (String body :
        List.of(
            "{'text':'x'}",
            "{text:\"x\"}",
            "{/* c */\"count\":1}",
            "{\"count\":1,}",
            "{\"count\":01}")) {
      t.get(t.text(body)).fails(FeignException.class);
    }
  }

  @Rule(
      id = "J14",
      needs = STRICTNESS,
      says = "A fraction where a whole number belongs is an error, never rounded.")
  static void fraction(Trial t) {
    t.get(t.text(NOTE.replace("42", "42.5"))).fails(FeignException.class);
  }

  @Rule(
      id = "J15",
      needs = {MAPS, CONVENTIONS},
      says = "Output is compact, with no escaping of HTML or of non-ASCII letters.")
  static void compact(Trial t) {
    t.post(Map.of("a", List.of("<b>&='é", 1)), UNTYPED).sends("{\"a\":[\"<b>&='\u00c3\u00a9\",1]}");
  }

  @Rule(id = "J16", needs = CONVENTIONS, says = "A null property is left out.")
  static void nullProperty(Trial t) {
    writesExactly(t, t.post(t.note(null)), Map.of("count", 42, "done", true));
  }

  @Rule(
      id = "J17",
      needs = {MAPS, CONVENTIONS},
      says = "A null map value is written as `null`.")
  static void nullMapValue(Trial t) {
    Map<String, @Nullable Object> map = new HashMap<>();
    map.put("note", null);
    writesExactly(t, t.post(new HashMap<>(map), UNTYPED), map);
  }

  private static void writesExactly(Trial t, Call call, Object tree) {
    Violation.unlessEqual(call, tree, t.parsed(call, call.sent()));
  }
}
