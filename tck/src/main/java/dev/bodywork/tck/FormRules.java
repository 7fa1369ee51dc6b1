package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.CORE;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.RECORDS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.internal.value.Samples.Frozen;
import feign.CollectionFormat;
import feign.Types;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The WHATWG urlencoded serializer and parser, and Feign's collection formats. */
final class FormRules {
  static final List<String> TAGS = List.of("one", "two");

  private FormRules() {}

  @Rule(id = "F01", says = "A list repeats its name: `tags=one&tags=two`.")
  static void exploded(Trial t) {
    t.call().field("tags", TAGS).sends("tags=one&tags=two");
  }

  @Rule(
      id = "F02",
      needs = COLLECTION_FORMATS,
      says = "`CollectionFormat.CSV` gives `tags=one%2Ctwo`.")
  static void csv(Trial t) {
    t.call().field("tags", TAGS).joining(CollectionFormat.CSV).sends("tags=one%2Ctwo");
  }

  @Rule(
      id = "F03",
      needs = COLLECTION_FORMATS,
      says = "`CollectionFormat.SSV` gives `tags=one+two`.")
  static void ssv(Trial t) {
    t.call().field("tags", TAGS).joining(CollectionFormat.SSV).sends("tags=one+two");
  }

  @Rule(
      id = "F04",
      needs = COLLECTION_FORMATS,
      says = "`CollectionFormat.TSV` gives `tags=one%09two`.")
  static void tsv(Trial t) {
    t.call().field("tags", TAGS).joining(CollectionFormat.TSV).sends("tags=one%09two");
  }

  @Rule(
      id = "F05",
      needs = COLLECTION_FORMATS,
      says = "`CollectionFormat.PIPES` gives `tags=one%7Ctwo`.")
  static void pipes(Trial t) {
    t.call().field("tags", TAGS).joining(CollectionFormat.PIPES).sends("tags=one%7Ctwo");
  }

  @Rule(id = "F06", says = "Sets and arrays, primitive ones too, are written as lists are.")
  static void containers(Trial t) {
    t.call().field("tags", new LinkedHashSet<>(TAGS)).sends("tags=one&tags=two");
    t.call().field("tags", new String[] {"one", "two"}).sends("tags=one&tags=two");
    t.call().field("ids", new int[] {1, 2}).sends("ids=1&ids=2");
  }

  @Rule(
      id = "F07",
      says =
          "A space is `+`, and all but letters, digits and `*-._` is percent-encoded in upper case.")
  static void escaping(Trial t) {
    t.call().field("k", "aZ09*-._ ~!'()+/é").sends("k=aZ09*-._+%7E%21%27%28%29%2B%2F%C3%A9");
  }

  @Rule(id = "F08", says = "The elements of a list are escaped, so none can add a field.")
  static void listEscaping(Trial t) {
    t.call().field("k", List.of("x&y=z")).sends("k=x%26y%3Dz");
  }

  @Rule(id = "F09", says = "Names are escaped as values are.")
  static void nameEscaping(Trial t) {
    t.call().field("a&b=c d", "1").sends("a%26b%3Dc+d=1");
  }

  @Rule(id = "F10", says = "`@Param` fields are written in the order of the parameters.")
  static void order(Trial t) {
    t.call().field("z", "1").field("a", 2).field("m", true).sends("z=1&a=2&m=true");
  }

  @Rule(
      id = "F11",
      needs = {MAPS, CONVENTIONS},
      says = "Nulls and empty lists are left out, with no stray `&`.")
  static void absent(Trial t) {
    Map<String, @Nullable Object> map = new TreeMap<>(Map.of("a", "1", "c", List.of(), "d", "2"));
    map.put("b", null);
    t.post(map, Types.parameterize(Map.class, String.class, Object.class)).sends("a=1&d=2");
  }

  @Rule(id = "F12", needs = RECORDS, says = "A final property of an ordinary class is written.")
  static void finalProperty(Trial t) {
    t.post(new Frozen("1")).sends("a=1");
  }

  @Rule(
      id = "F13",
      needs = {NESTING, CONVENTIONS},
      says = "Nested values use dots, and the objects of a list have indexes.")
  static void nested(Trial t) {
    t.call()
        .field("by", Map.of("user", "k"))
        .field("lines", List.of(Map.of("sku", "s")))
        .sends("by.user=k&lines%5B0%5D.sku=s");
  }

  @Rule(
      id = "F14",
      needs = DATES,
      says = "`Date` and `ZonedDateTime` are ISO-8601, with no zone name.")
  static void dates(Trial t) {
    ZonedDateTime time = ZonedDateTime.of(2023, 12, 18, 2, 57, 0, 0, ZoneId.of("Asia/Shanghai"));
    t.call().field("at", time).sends("at=2023-12-18T02%3A57%3A00%2B08%3A00");
    t.call().field("at", Date.from(time.toInstant())).sends("at=2023-12-17T18%3A57%3A00Z");
  }

  @Rule(
      id = "F15",
      needs = {CORE, MAPS},
      says = "On a GET with no Content-Type, a map goes into the query.")
  static void query(Trial t) {
    Call call = t.post(Map.of("a", "x&y"), ValueRules.TEXT_MAP).declaring(null).asGet();
    Sent sent = call.sent();
    Violation.unlessEqual(
        call, List.of("GET /samples?v=1&a=x%26y", ""), List.of(sent.line(), sent.raw()));
  }

  @Rule(
      id = "F16",
      says =
          "In a reply, `+` and `%20` are spaces, hex digits have either case, and a later `=` is text.")
  static void parsing(Trial t) {
    t.get(t.text("text=a+b%20c%c3%A9=d&count=42&done=true")).gives(t.note("a b cé=d"));
  }

  @Rule(
      id = "F17",
      needs = MAPS,
      says = "In a reply, empty fields are skipped, and a name with no `=` has an empty value.")
  static void sparse(Trial t) {
    t.get(t.text("&a=1&&b&"), ValueRules.TEXT_MAP).gives(Map.of("a", "1", "b", ""));
  }

  @Rule(
      id = "F18",
      says = "The escapes of a reply are read in the charset that its Content-Type names.")
  static void replyCharset(Trial t) {
    byte[] body = "text=caf%E9&count=42&done=true".getBytes(UTF_8);
    t.get(new Reply(MediaType.FORM + "; charset=ISO-8859-1", body)).gives(t.note("café"));
  }
}
