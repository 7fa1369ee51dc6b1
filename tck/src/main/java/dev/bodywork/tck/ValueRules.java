package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.BEANS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.GENERICS;
import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.OPTIONALS;
import static dev.bodywork.tck.Feature.RECORDS;
import static dev.bodywork.tck.Feature.SCALARS;

import dev.bodywork.tck.internal.value.Samples.Box;
import dev.bodywork.tck.internal.value.Samples.Colour;
import dev.bodywork.tck.internal.value.Samples.Item;
import dev.bodywork.tck.internal.value.Samples.ItemBean;
import dev.bodywork.tck.internal.value.Samples.Maybe;
import dev.bodywork.tck.internal.value.Samples.Measures;
import dev.bodywork.tck.internal.value.Samples.NoteBean;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Samples.SignedBean;
import dev.bodywork.tck.internal.value.Samples.Stamp;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What survives the trip. Each rule checks both directions, where the candidate has both. */
final class ValueRules {
  static final String UNICODE = "café 東京 שלום e\u0301 \uD83D\uDE00";
  static final Type TEXT_MAP = Types.parameterize(Map.class, String.class, String.class);

  private ValueRules() {}

  @Rule(
      id = "V01",
      says = "An independent parser reads each property of a flat object from the request.")
  static void written(Trial t) {
    Call call = t.post(t.note("plain"));
    Map<String, List<String>> expected =
        Map.of("text", List.of("plain"), "count", List.of("42"), "done", List.of("true"));
    Violation.unlessEqual(call, expected, Trees.flat(t.parsed(call, call.sent())));
  }

  @Rule(id = "V02", says = "A flat object is read from a reply that an independent writer made.")
  static void read(Trial t) throws IOException {
    byte[] body = t.oracle().write(Trees.of(t.note("plain")));
    t.get(new Reply(t.oracle().label(t.mediaType()), body)).gives(t.note("plain"));
  }

  @Rule(id = "V03", says = "The codec reads back what it wrote.")
  static void roundTrip(Trial t) {
    Sent sent = t.post(t.note("there and back")).sent();
    t.get(new Reply(sent.label(), sent.body())).gives(t.note("there and back"));
  }

  @Rule(
      id = "V04",
      says = "Accents, other scripts, combining marks and emoji are carried unchanged.")
  static void unicode(Trial t) throws IOException {
    t.carries(t.note(UNICODE));
  }

  @Rule(id = "V05", says = "Quotes, separators, escapes and markup in a value stay text.")
  static void delimiters(Trial t) throws IOException {
    t.carries(t.note("a\"b'c,d;e&f=g+h%41 \\n {x} <i>]]> &amp; --|#"));
  }

  @Rule(id = "V06", says = "Line breaks, tabs and outer spaces in a value are carried unchanged.")
  static void whitespace(Trial t) throws IOException {
    t.carries(t.note("  one\ntwo\r\nthree\tfour "));
  }

  @Rule(id = "V07", says = "An empty string stays an empty string.")
  static void emptyText(Trial t) throws IOException {
    t.carries(t.note(""));
  }

  @Rule(id = "V08", says = "Text that looks like a null, a number or a boolean stays that text.")
  static void lookalikes(Trial t) throws IOException {
    for (String text : List.of("null", "007", "1e3", "TRUE")) {
      t.carries(t.note(text));
    }
  }

  @Rule(id = "V09", says = "Every digit of a `long` is carried.")
  static void longs(Trial t) throws IOException {
    for (long count : new long[] {0, (1L << 53) + 1, Long.MAX_VALUE, Long.MIN_VALUE}) {
      t.carries(t.note("n", count));
    }
  }

  @Rule(id = "V10", says = "A value of more than a megabyte of multi-byte text is carried whole.")
  static void large(Trial t) throws IOException {
    t.carries(t.note("aé東\uD83D\uDE00b".repeat(100_000)));
  }

  @Rule(
      id = "V11",
      says = "A null property is left out or sent as null or empty, never as the text `null`.")
  static void nullProperty(Trial t) {
    Call call = t.post(t.note(null));
    Map<String, List<String>> fields = new TreeMap<>(t.received(call, call.sent(), t.noteType()));
    fields.remove("text", List.of(""));
    Violation.unlessEqual(call, Map.of("count", List.of("42"), "done", List.of("true")), fields);
  }

  @Rule(id = "V12", says = "Numbers and dates do not depend on the default locale or time zone.")
  static void locale(Trial t) throws IOException {
    t.defaults().set("ar-EG", "Asia/Kathmandu");
    t.carries(t.note("in the locale ar-EG", -1_234_567));
    if (t.candidate().has(DATES) && t.candidate().has(RECORDS)) {
      dates(t);
    }
  }

  @Rule(id = "V13", needs = RECORDS, says = "Every component of a record is carried.")
  static void records(Trial t) throws IOException {
    t.carries(new Item("s1", 3));
  }

  @Rule(id = "V14", needs = BEANS, says = "Every property of a bean is carried.")
  static void beans(Trial t) throws IOException {
    t.carries(new NoteBean().fill("bean", 7, true));
  }

  @Rule(id = "V15", needs = BEANS, says = "Inherited properties are written.")
  static void inherited(Trial t) {
    NoteBean signed = new SignedBean().fill("signed", 7, true);
    t.writes(t.post(signed), signed, SignedBean.class);
  }

  @Rule(
      id = "V16",
      needs = LISTS,
      says = "A `List<T>` is carried in order, and its elements are read as `T`.")
  static void lists(Trial t) throws IOException {
    t.carries(t.notes(3), t.notesIn(List.class));
  }

  @Rule(id = "V17", needs = LISTS, says = "An empty list is carried as an empty list.")
  static void emptyList(Trial t) throws IOException {
    t.carries(List.of(), t.notesIn(List.class));
  }

  @Rule(id = "V18", needs = MAPS, says = "A map of any class is carried.")
  static void maps(Trial t) throws IOException {
    Map<String, String> map = Map.of("a", "1", "b", "two");
    for (Map<String, String> each : List.of(map, new TreeMap<>(map), new HashMap<>(map))) {
      t.carries(each, TEXT_MAP);
    }
  }

  @Rule(
      id = "V19",
      needs = NESTING,
      says = "An object, a list of objects and a list of strings within an object are carried.")
  static void nesting(Trial t) throws IOException {
    List<String> tags = List.of("x", "y");
    if (t.candidate().has(RECORDS)) {
      t.carries(
          new Order("o1", new Item("f", 1), List.of(new Item("s", 2), new Item("t", 3)), tags));
      return;
    }
    OrderBean order = new OrderBean();
    order.id = "o1";
    order.first = ItemBean.of("f", 1);
    order.lines = List.of(ItemBean.of("s", 2), ItemBean.of("t", 3));
    order.tags = tags;
    t.carries(order);
  }

  @Rule(
      id = "V20",
      needs = GENERICS,
      says = "A property of type `T` is carried as the type argument that the method declares.")
  static void generics(Trial t) throws IOException {
    t.carries(new Box<>("b", new Item("s", 2)), Types.parameterize(Box.class, Item.class));
  }

  @Rule(
      id = "V21",
      needs = {RECORDS, SCALARS},
      says = "An enum is carried by name, and a decimal with all its digits.")
  static void scalars(Trial t) throws IOException {
    t.carries(new Measures(new BigDecimal("12345678901234567890.123456789"), 0.1, Colour.DARK_RED));
  }

  @Rule(
      id = "V22",
      needs = {RECORDS, DATES},
      says = "`Instant` and `LocalDate` are carried as ISO-8601 text.")
  static void dates(Trial t) throws IOException {
    t.carries(new Stamp(Instant.parse("2024-02-29T23:34:56.789Z"), LocalDate.of(2024, 2, 29)));
  }

  @Rule(
      id = "V23",
      needs = {RECORDS, OPTIONALS},
      says = "An `Optional` property is carried as its value, and an absent one is read as empty.")
  static void optionals(Trial t) throws IOException {
    t.carrier(Maybe.class).carriesAsTheyAre(new Maybe(Optional.of("here"), Optional.empty()));
  }

  @Rule(
      id = "V24",
      needs = {BEANS, CONVENTIONS},
      says = "A subclass of the declared type is written with the properties that it adds.")
  static void runtimeType(Trial t) {
    NoteBean signed = new SignedBean().fill("signed", 7, true);
    t.writes(t.post(signed, NoteBean.class), signed, SignedBean.class);
  }
}
