package dev.bodywork.tck;

import static dev.bodywork.tck.Feature.LISTS;
import static dev.bodywork.tck.Feature.MAPS;
import static dev.bodywork.tck.Feature.NESTING;
import static dev.bodywork.tck.Feature.STRICTNESS;

import dev.bodywork.MediaType;
import dev.bodywork.tck.Carrier.Leg;
import dev.bodywork.tck.internal.value.BeanSamples.WatchedBean;
import dev.bodywork.tck.internal.value.Generator;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Watched;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Samples.OrderBean;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Tripwire;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Requests when something fails, changes or comes between. */
final class WriteFailureRules {
  private WriteFailureRules() {}

  @Rule(
      id = "W21",
      says = "An accessor that throws is an `EncodeException`, and the next request is clean.")
  static void accessorFails(Trial t) {
    Object watched = Generator.plain(t.sample(Watched.class, WatchedBean.class));
    Call call = t.post(watched);
    try (Tripwire tripwire = Tripwire.set(Failures.action())) {
      Optional<Sent> sent = call.sentUnlessRefused();
      Trial.skipUnless(tripwire.wasTouched(), "the codec calls no accessor.");
      Violation.unless(
          sent.isEmpty(), call + ", whose count throws", "an EncodeException", sent.orElse(null));
    }
    t.carrier(t.noteType()).carriesAsTheyAre(t.note("next"));
    t.carrier(watched.getClass()).carriesAsTheyAre(watched);
  }

  @Rule(
      id = "W22",
      says =
          "A list that throws, at its start or half-way, fails the call, and the next request is clean.")
  static void listFails(Trial t) {
    Object order = Generator.plain(t.sample(Order.class, OrderBean.class));
    Trial.skipUnless(
        t.candidate().has(LISTS) || t.candidate().has(NESTING),
        "the candidate declares neither LISTS nor NESTING.");
    for (int good : List.of(0, 2, 1_500)) {
      for (RuntimeException failure : Failures.unchecked()) {
        Call call =
            t.candidate().has(LISTS)
                ? t.post(Failures.list(t.note("x"), good, failure), t.notesIn(List.class))
                : t.post(Members.with(order, "tags", Failures.list("x", good, failure)));
        call.described("POST a list that throws " + failure + " after " + good + " elements")
            .fails(RuntimeException.class);
        Violation.unlessEqual(call, List.of(), call.wire().requests());
      }
    }
    t.carrier(t.noteType()).carriesAsTheyAre(t.note("next"));
  }

  @Rule(
      id = "W23",
      says = "A call made between encoding and sending, as by an interceptor, changes no byte.")
  static void callBetween(Trial t) {
    for (int length : List.of(10, 20_000)) {
      Object note = t.note(Texts.letters(length));
      Call call = t.post(note);
      call.wire().beforeSending(() -> t.post(t.note("a token, please", 7)).sent());
      t.writes(call, note, t.noteType());
    }
  }

  @Rule(id = "W24", says = "A retry of a large body or a list sends the whole value again.")
  static void retry(Trial t) {
    Map<Object, Type> values =
        new LinkedHashMap<>(Map.of(t.note(Texts.letters(70_000)), t.noteType()));
    if (t.candidate().has(LISTS) && t.writable(t.notesIn(List.class))) {
      values.put(t.unsortedNotes(1_500), t.notesIn(List.class));
    }
    values.forEach(
        (value, type) -> {
          Call call = t.post(value, type).retrying();
          call.wire().dropNext();
          t.writes(call, value, type);
        });
  }

  @Rule(
      id = "W25",
      needs = STRICTNESS,
      says = "Either half of a surrogate pair, anywhere in a text or a key, is escaped or refused.")
  static void surrogates(Trial t) {
    List<String> texts =
        List.of(
            "\uD800a",
            "a\uDFFFb",
            "a\uD83D",
            "\uDE00a",
            "a\uDE00\uD83Db",
            "\uD83D\uD83D\uDE00",
            "a".repeat(9_000) + "\uDC00");
    t.carrier(t.noteType()).only(Leg.WRITE).orRefused().carries(t.notesOf(texts));
    if (t.candidate().has(MAPS)) {
      t.carrier(ValueRules.TEXT_MAP)
          .only(Leg.WRITE)
          .orRefused()
          .carriesAsTheyAre(Map.of("a\uD83Db", "v"));
    }
  }

  @Rule(
      id = "W26",
      says = "Every parameter of a declared Content-Type keeps its value, on that method alone.")
  static void parameters(Trial t) {
    MediaType declared = t.mediaType().withParameter("profile", "Ab c;d").withParameter("v", "B2");
    Call call = t.post(t.note("x")).declaring(declared);
    Map<String, String> kept = call.sent().label().parameters();
    Violation.unless(
        kept.entrySet().containsAll(declared.parameters().entrySet()),
        call,
        declared.toString(),
        kept);
    Call next = t.post(t.note("x"));
    MediaType label = next.sent().label();
    Violation.unless(
        label.parameter("v").isEmpty(), next, "no parameter of another method's", label);
  }
}
