package dev.bodywork.tck;

import dev.bodywork.tck.internal.format.FormOracle;
import dev.bodywork.tck.internal.format.Format;
import dev.bodywork.tck.internal.format.Oracle;
import dev.bodywork.tck.internal.format.SentPart;
import dev.bodywork.tck.internal.value.Texts;
import dev.bodywork.tck.internal.value.Trees;
import feign.CollectionFormat;
import feign.Types;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated {@code @Param} fields, which forms and multiparts send alike. */
final class Fields {
  private static final Map<CollectionFormat, String> SEPARATORS =
      new TreeMap<>(
          Map.of(
              CollectionFormat.CSV,
              ",",
              CollectionFormat.SSV,
              " ",
              CollectionFormat.TSV,
              "\t",
              CollectionFormat.PIPES,
              "|"));

  private Fields() {}

  /** The names and texts that a server reads from the request, in order. */
  static List<Map.Entry<String, String>> received(Trial t, Call call) {
    Sent sent = call.sent();
    sent.requireTrueLength(call);
    try {
      if (t.candidate().format() == Format.FORM) {
        return FormOracle.fields(sent.body(), sent.label());
      }
      List<Map.Entry<String, String>> fields = new ArrayList<>();
      for (SentPart part : SentPart.all(sent.body(), sent.label())) {
        Violation.unless(part.fileName() == null, call, "text parts with no file name", part);
        fields.add(Map.entry(part.name(), Oracle.text(part.body(), part.mediaType())));
      }
      return fields;
    } catch (IOException | IllegalArgumentException e) {
      throw new Violation(call, "a well-formed body", e.getMessage() + " in " + sent, e);
    }
  }

  /** Lists keep their order, repeats and empty texts, and fields the order of the parameters. */
  static void lists(Trial t) {
    List<Object> lists = new ArrayList<>(textLists(t));
    lists.add(IntStream.range(0, 1_100).mapToObj(i -> "t" + i * 7_919 % 1_009).toList());
    Search.forAll(
        lists,
        list -> {
          List<String> texts = Trees.elements(list).stream().map(String::valueOf).toList();
          List<String> meant = new ArrayList<>(List.of("z", ""));
          texts.forEach(text -> meant.addAll(List.of("m", text)));
          meant.addAll(List.of("a", "false"));
          for (Object container : List.of(list, texts.toArray(String[]::new))) {
            if (!texts.isEmpty()) {
              has(t, t.call().field("z", "").field("m", container).field("a", false), meant);
            }
          }
        });
    has(
        t,
        t.call().field("n", List.of(0L, Long.MIN_VALUE)).field("i", 0),
        List.of("n", "0", "n", Long.toString(Long.MIN_VALUE), "i", "0"));
  }

  /** Each format joins any elements, and leaves scalars and the next method alone. */
  static void joined(Trial t) {
    SEPARATORS.forEach(
        (format, separator) -> {
          Search.forAll(
              textLists(t),
              list -> {
                List<String> texts = Trees.elements(list).stream().map(String::valueOf).toList();
                if (!texts.isEmpty()
                    && texts.stream().noneMatch(text -> text.contains(separator))) {
                  Call call =
                      t.call()
                          .field("a", list)
                          .field("b", "1,2 3")
                          .field("c", List.of(3, 1, 1))
                          .joining(format);
                  has(
                      t,
                      call,
                      List.of(
                          "a",
                          String.join(separator, texts),
                          "b",
                          "1,2 3",
                          "c",
                          String.join(separator, "3", "1", "1")));
                }
              });
          has(t, t.call().field("a", List.of("1", "2")), List.of("a", "1", "a", "2"));
        });
  }

  /** An element that holds the separator cannot be told from two. */
  static void separatorWithin(Trial t) {
    SEPARATORS.forEach(
        (format, separator) -> {
          Call call = t.call().field("a", List.of("1" + separator + "2", "3")).joining(format);
          if (call.sentUnlessRefused().isPresent()) {
            List<Map.Entry<String, String>> fields = received(t, call);
            boolean ambiguous =
                fields.equals(List.of(Map.entry("a", String.join(separator, "1", "2", "3"))));
            Violation.unless(!ambiguous, call, "a refusal, or two elements", fields);
          }
        });
  }

  /** Any name that the format can hold. */
  static void names(Trial t) {
    Format format = t.candidate().format();
    for (String name : Texts.awkward()) {
      if (format.holdsAsName(name)
          && name.length() > 1
          && name.chars().noneMatch(each -> each == '{')) {
        Call call = t.call().field(name, "v");
        if (call.sentUnlessRefused().isPresent()) {
          has(t, call, List.of(name, "v"));
        }
      }
    }
    has(
        t,
        t.call().field("tags[]", List.of("a", "b")).field("A.b", "c"),
        List.of("tags[]", "a", "tags[]", "b", "A.b", "c"));
  }

  /** The offset of a time is kept, and no text has an exponent or the zone's name. */
  @SuppressWarnings("JavaUtilDate")
  static void times(Trial t) {
    for (Class<?> type : List.of(ZonedDateTime.class, Date.class)) {
      Search.forAll(
          t.values(type),
          time -> {
            Call call = t.call().field("at", time);
            String text =
                received(t, call).stream().map(Map.Entry::getValue).collect(Collectors.joining());
            Violation.unless(sameTime(text, Trees.text(time)), call, Trees.text(time), text);
          });
    }
  }

  private static boolean sameTime(String sent, String meant) {
    try {
      return OffsetDateTime.parse(sent).equals(OffsetDateTime.parse(meant));
    } catch (RuntimeException noTime) {
      return false;
    }
  }

  private static List<Object> textLists(Trial t) {
    return t.values(Types.parameterize(List.class, String.class));
  }

  private static void has(Trial t, Call call, List<String> namesAndTexts) {
    List<String> sent =
        received(t, call).stream()
            .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
            .toList();
    Violation.unlessEqual(call, namesAndTexts, sent);
  }
}
