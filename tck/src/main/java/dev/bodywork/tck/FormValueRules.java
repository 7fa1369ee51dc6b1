package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.COLLECTION_FORMATS;
import static dev.bodywork.tck.Feature.CONVENTIONS;
import static dev.bodywork.tck.Feature.DATES;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.internal.format.FormOracle;
import dev.bodywork.tck.internal.value.BeanSamples.BranchBean;
import dev.bodywork.tck.internal.value.Binder;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Branch;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import feign.FeignException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Generated urlencoded forms. */
final class FormValueRules {
  private FormValueRules() {}

  @Rule(
      id = "F19",
      says = "Lists keep any order, repeats and empty texts, between the fields around them.")
  static void lists(Trial t) {
    Fields.lists(t);
  }

  @Rule(
      id = "F20",
      needs = COLLECTION_FORMATS,
      says = "Each format joins any elements, and leaves scalars and other methods alone.")
  static void joined(Trial t) {
    Fields.joined(t);
  }

  @Rule(
      id = "F21",
      needs = {COLLECTION_FORMATS, STRICTNESS, CONVENTIONS},
      says = "An element that holds its list's separator never arrives as two.")
  static void separatorWithin(Trial t) {
    Fields.separatorWithin(t);
  }

  @Rule(
      id = "F22",
      says = "Any name is carried or refused, and one with dots or brackets is sent as it is.")
  static void names(Trial t) {
    Fields.names(t);
  }

  @Rule(
      id = "F23",
      needs = DATES,
      says = "Any `Date` and `ZonedDateTime` keeps its fraction and its offset.")
  static void times(Trial t) {
    Fields.times(t);
  }

  @Rule(id = "F24", says = "Every character has the bytes that the WHATWG serializer gives it.")
  static void bytes(Trial t) {
    List<String> texts = new ArrayList<>(Texts.everyCharacter());
    texts.add(String.join("", Texts.controls()));
    Search.forAll(
        texts,
        text -> t.call().field("k", text).sends("k=" + URLEncoder.encode((String) text, UTF_8)));
  }

  @Rule(
      id = "F25",
      needs = {NESTING, CONVENTIONS},
      says = "Each object of a list has its own index, at any depth.")
  static void indexes(Trial t) {
    Object plain = Generator.plain(t.sample(Branch.class, BranchBean.class));
    Object leaf = Members.with(plain, "branches", List.of());
    for (Object branch :
        List.of(plain, Members.with(leaf, "branches", Collections.nCopies(120, leaf)))) {
      List<String> meant = new ArrayList<>();
      FormOracle.append("", Trees.of(branch), (name, text) -> meant.add(name + "=" + text));
      Call call = t.post(branch);
      List<String> sent = Fields.received(t, call).stream().map(Object::toString).sorted().toList();
      Violation.unlessEqual(call, meant.stream().sorted().toList(), sent);
    }
  }

  @Rule(
      id = "F26",
      needs = {NESTING, CONVENTIONS},
      says = "In a reply, indexes give the order, and the fields of a list may stand apart.")
  static void scattered(Trial t) {
    Class<?> type = t.sample(Order.class, OrderBean.class);
    String body =
        "tags=b&lines[1].sku=t&lines[0].quantity=2&id=o&tags=a&lines[0].sku=s&lines[1].quantity=3";
    List<Object> lines =
        List.of(Map.of("sku", "s", "quantity", 2), Map.of("sku", "t", "quantity", 3));
    t.get(t.text(body), type)
        .gives(Binder.bind(Map.of("id", "o", "tags", List.of("b", "a"), "lines", lines), type));
  }

  @Rule(
      id = "F27",
      says = "In a reply, raw UTF-8 is text, and a `%` that begins no escape is text or an error.")
  static void unescaped(Trial t) {
    t.get(t.text("count=42&done=true&text=é東;a")).gives(t.note("é東;a"));
    for (String text : List.of("100%", "%4", "a%zzb", "%-1", "%%")) {
      t.get(t.text("count=42&done=true&text=" + text)).givesOrFails(t.note(text));
    }
  }

  @Rule(
      id = "F28",
      needs = {STRICTNESS, CONVENTIONS},
      says =
          "In a reply, escapes that are not UTF-8, two values for one, and text for an object are errors.")
  static void refusals(Trial t) {
    for (String bytes : CharsetRules.NOT_UTF_8) {
      t.get(t.text("count=42&done=true&text=" + URLEncoder.encode(bytes, ISO_8859_1)))
          .fails(FeignException.class);
    }
    t.get(t.text("text=a&count=42&done=true&text=b")).fails(FeignException.class);
    if (t.candidate().has(NESTING)) {
      t.get(t.text("id=a&first=text"), t.sample(Order.class, OrderBean.class))
          .fails(FeignException.class);
    }
  }
}
