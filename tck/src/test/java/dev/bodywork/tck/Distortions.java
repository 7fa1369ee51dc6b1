package dev.bodywork.tck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.internal.value.BeanSamples.HeirBean;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.RecordSamples.Boxed;
import dev.bodywork.tck.internal.value.RecordSamples.Grade;
import dev.bodywork.tck.internal.value.RecordSamples.Page;
import dev.bodywork.tck.internal.value.Samples.Link;
import dev.bodywork.tck.internal.value.Samples.Note;
import dev.bodywork.tck.internal.value.Samples.Order;
import dev.bodywork.tck.internal.value.Shown;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Wrong values that any format could give, in either direction. */
final class Distortions {
  private Distortions() {}

  static List<Distortion> ofText() {
    return List.of(
        text("V25", "lower case", text -> text.toLowerCase(Locale.ROOT)),
        text("V25", "compatibility forms folded", text -> text.replace("\ufb01", "fi")),
        text("V25", "a lone CR becomes LF", text -> text.replaceAll("\r(?!\n)", "\n")),
        text("V25", "a last line break dropped", text -> text.replaceAll("\n\\z", "")),
        text("V25", "blank becomes empty", text -> text.isBlank() ? "" : text),
        text("V25", "runs of spaces merged", text -> text.replaceAll("(?<=\\S) +(?=\\S)", " ")),
        text("V25", "outer quotes dropped", text -> text.replaceAll("^\"(.*)\"$", "$1")),
        text("V25", "a formula defused", text -> text.startsWith("=") ? "'" + text : text),
        text("V25", "a comment removed", text -> text.replaceAll("/\\*.*?\\*/", "")),
        text("V25", "an entity resolved twice", text -> text.replace("&#65;", "A")),
        text("V25", "an escape resolved twice", text -> text.replace("\\u0041", "A")),
        text("V25", "a placeholder expanded", text -> text.replace("${a}", "")),
        text("V26", "one character lost", text -> text.replace("\u1234", "")),
        text(
            "V26", "the last planes lost", text -> text.replaceAll("[\\x{E0000}-\\x{EFFFF}]", "?")),
        text("V27", "a control character dropped", text -> text.replace("\u000b", "")),
        text("V27", "an end at NUL", text -> text.replaceAll("\0.*", "")),
        text(
            "V28",
            "a full buffer loses its end",
            text -> text.length() == 256 ? text.substring(1) : text),
        text("V28", "a pair split by a buffer", Distortions::inChunks));
  }

  static List<Distortion> ofNumbers() {
    return List.of(
        Distortion.of("V25", "always true", Boolean.class, flag -> true),
        Distortion.of("V25", "minus one is absent", Long.class, count -> count == -1 ? 0 : count),
        Distortion.of(
            "V25",
            "2^31 taken for an int",
            Long.class,
            count -> count == 1L << 31 ? -count : count),
        Distortion.of(
            "V29", "an int through a short", Integer.class, size -> (int) size.shortValue()),
        Distortion.of("V29", "an int with no sign", Integer.class, size -> Math.abs(size)),
        Distortion.of(
            "V30",
            "a double through a float",
            Double.class,
            ratio -> (double) Float.parseFloat("" + ratio % 1e30)),
        Distortion.of(
            "V30",
            "fifteen digits",
            Double.class,
            ratio -> new BigDecimal(ratio, new MathContext(15, RoundingMode.DOWN)).doubleValue()),
        Distortion.of(
            "V30",
            "a whole double through a long",
            Double.class,
            ratio -> ratio == Math.rint(ratio) ? ratio.longValue() : ratio),
        Distortion.of(
            "V30", "trailing zeros stripped", BigDecimal.class, BigDecimal::stripTrailingZeros),
        Distortion.of(
            "V30", "34 digits", BigDecimal.class, price -> price.round(MathContext.DECIMAL128)),
        Distortion.of(
            "V30",
            "a constant in any case",
            Grade.class,
            grade -> grade == Grade.high ? Grade.HIGH : grade),
        Distortion.of("V31", "no negative zero", Double.class, ratio -> ratio + 0.0),
        Distortion.of(
            "V34",
            "zero for null",
            Boxed.class,
            boxed -> boxed.large() == null ? Members.with(boxed, "large", 0L) : boxed),
        Distortion.of(
            "V35",
            "a BigInteger through a long",
            BigInteger.class,
            huge -> BigInteger.valueOf(huge.longValue())),
        Distortion.of(
            "V35",
            "bytes through text",
            byte[].class,
            bytes -> new String(bytes, UTF_8).getBytes(UTF_8)));
  }

  static List<Distortion> ofTimes() {
    return List.of(
        Distortion.of(
            "V32", "milliseconds", Instant.class, at -> at.truncatedTo(ChronoUnit.MILLIS)),
        Distortion.of(
            "V32",
            "nothing before 1970",
            Instant.class,
            at -> at.isBefore(Instant.EPOCH) ? at.plusSeconds(1) : at),
        Distortion.of(
            "V32",
            "the year of the week",
            LocalDate.class,
            day -> day.getDayOfYear() > 364 ? day.plusYears(1) : day),
        Distortion.of("V36", "no fraction of a second", OffsetDateTime.class, at -> at.withNano(0)),
        Distortion.of(
            "V36",
            "a clock of twelve hours",
            LocalTime.class,
            time -> time.withHour(time.getHour() % 12)),
        Distortion.of(
            "V54",
            "a day in the default zone",
            LocalDate.class,
            day ->
                LocalDate.ofInstant(
                    day.atStartOfDay().toInstant(ZoneOffset.UTC), ZoneId.systemDefault())));
  }

  static List<Distortion> ofContainers() {
    return List.of(
        Distortion.of(
            "V33",
            "empty text is absent",
            Optional.class,
            held -> held.equals(Optional.of("")) ? Optional.empty() : held),
        Distortion.of(
            "V39",
            "null spelled out",
            Note.class,
            note -> note.text() == null ? Members.with(note, "text", "null") : note),
        Distortion.of(
            "V40",
            "an initial value wins",
            HeirBean.class,
            heir -> Members.with(heir, "active", true)),
        list("V41", "an inner list sorted", Distortions::sorted),
        list("V41", "inner repeats merged", list -> List.copyOf(new LinkedHashSet<>(list))),
        Distortion.of(
            "V42",
            "a null object takes the next list along",
            Order.class,
            order -> order.first() == null ? Members.with(order, "lines", null) : order),
        Distortion.of(
            "V43",
            "levels past 32 dropped",
            Link.class,
            link -> depth(link) > 32 ? link.next : link),
        Distortion.of(
            "V44",
            "a second type argument dropped",
            Page.class,
            page -> new Page<>("", ((Page<?>) page).items())),
        list("V45", "a list sorted", Distortions::sorted),
        list(
            "V45",
            "neighbours merged",
            list ->
                IntStream.range(0, list.size())
                    .filter(i -> i == 0 || !list.get(i).equals(list.get(i - 1)))
                    .mapToObj(list::get)
                    .toList()),
        list("V46", "a full batch dropped", list -> list.size() == 64 ? List.of() : list),
        list(
            "V47",
            "an end at a null element",
            list -> list.stream().takeWhile(Objects::nonNull).toList()),
        list(
            "V48",
            "empty inner lists dropped",
            list -> list.stream().filter(each -> !List.of().equals(each)).toList()),
        map("V49", "empty values dropped", entry -> "".equals(entry.getValue()) ? null : entry),
        map(
            "V50",
            "keys in lower case",
            entry ->
                Map.entry(entry.getKey().toString().toLowerCase(Locale.ROOT), entry.getValue())),
        map(
            "V51",
            "a zero dropped from a map",
            entry -> entry.getValue().equals(0L) ? null : entry),
        list("V52", "a hundred elements at most", list -> list.stream().limit(100).toList()),
        Distortion.of(
            "V53",
            "an array sorted",
            int[].class,
            sizes -> IntStream.of(sizes).sorted().toArray()));
  }

  private static Distortion text(String rule, String name, UnaryOperator<String> change) {
    return Distortion.of(rule, name, String.class, change);
  }

  private static Distortion list(String rule, String name, Function<List<?>, ?> change) {
    return Distortion.of(rule, name, List.class, change::apply);
  }

  private static Distortion map(String rule, String name, UnaryOperator<Map.Entry<?, ?>> change) {
    return Distortion.of(
        rule,
        name,
        Map.class,
        raw -> {
          Map<Object, Object> changed = new LinkedHashMap<>();
          ((Map<?, ?>) raw)
              .entrySet().stream()
                  .map(change)
                  .filter(Objects::nonNull)
                  .forEach(entry -> changed.put(entry.getKey(), entry.getValue()));
          return changed;
        });
  }

  private static List<?> sorted(List<?> list) {
    return list.stream().sorted(Comparator.comparing(Shown::value)).toList();
  }

  private static String inChunks(String text) {
    int cut = Math.min(text.length(), 1_024);
    return new String(text.substring(0, cut).getBytes(UTF_8), UTF_8)
        + new String(text.substring(cut).getBytes(UTF_8), UTF_8);
  }

  private static int depth(Link link) {
    return link == null ? 0 : 1 + depth(link.next);
  }
}
