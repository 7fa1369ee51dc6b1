package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import dev.bodywork.form.FormCodec;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.testing.Loopback;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.attribute.FileTime;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A generated value of any supported type comes back equal, or the call fails. */
class RoundTripPropertyTest {
  @AutoClose static final Loopback SERVER = new Loopback();

  private static final int ROUNDS = Integer.getInteger("rounds", 2);
  private static final List<String> PIECES =
      List.of("a| |&|=|+|%|%41|,|\"|\\|\r\n|\n|--|é|中|😀|{x}|[0]|.|\0|null|1|\uFEFF".split("\\|"));
  private static final List<String> ZONES = List.of("UTC", "Asia/Kolkata", "America/St_Johns");

  /** Their JSON is up to each library. */
  private static final Set<Class<?>> NOT_IN_JSON =
      Set.of(FileTime.class, Charset.class, MediaType.class);

  private static final List<Map.Entry<Class<?>, Function<Random, ?>>> TYPES =
      List.of(
          entry(String.class, RoundTripPropertyTest::text),
          entry(Character.class, random -> (char) random.nextInt(1 << random.nextInt(1, 17))),
          entry(Boolean.class, Random::nextBoolean),
          entry(Byte.class, random -> (byte) random.nextInt()),
          entry(Short.class, random -> (short) random.nextInt()),
          entry(Integer.class, Random::nextInt),
          entry(Long.class, Random::nextLong),
          entry(Float.class, random -> Float.intBitsToFloat(random.nextInt())),
          entry(Double.class, random -> Double.longBitsToDouble(random.nextLong())),
          entry(BigInteger.class, random -> new BigInteger(200, random).negate()),
          entry(
              BigDecimal.class,
              random -> BigDecimal.valueOf(random.nextLong(), random.nextInt(-40, 40))),
          entry(DayOfWeek.class, random -> DayOfWeek.of(random.nextInt(1, 8))),
          entry(Month.class, random -> time(random).getMonth()),
          entry(Instant.class, random -> time(random).toInstant()),
          entry(LocalDate.class, random -> time(random).toLocalDate()),
          entry(LocalTime.class, random -> time(random).toLocalTime()),
          entry(LocalDateTime.class, random -> time(random).toLocalDateTime()),
          entry(OffsetDateTime.class, RoundTripPropertyTest::time),
          entry(OffsetTime.class, random -> time(random).toOffsetTime()),
          entry(ZonedDateTime.class, random -> time(random).toZonedDateTime()),
          entry(Year.class, random -> Year.from(time(random))),
          entry(YearMonth.class, random -> YearMonth.from(time(random))),
          entry(MonthDay.class, random -> MonthDay.from(time(random))),
          entry(Duration.class, random -> Duration.ofNanos(random.nextLong())),
          entry(Period.class, random -> Period.of(random.nextInt(), random.nextInt(), -1)),
          entry(ZoneOffset.class, random -> time(random).getOffset()),
          entry(ZoneId.class, random -> ZoneId.of(pick(ZONES, random))),
          entry(TimeZone.class, random -> TimeZone.getTimeZone(pick(ZONES, random))),
          entry(Date.class, random -> new Date(millis(random))),
          entry(
              Timestamp.class,
              random -> Timestamp.from(Instant.ofEpochSecond(random.nextInt(), 1))),
          entry(
              java.sql.Date.class,
              random -> java.sql.Date.valueOf(LocalDate.ofEpochDay(random.nextInt(99_999)))),
          entry(Time.class, random -> Time.valueOf(time(random).toLocalTime())),
          entry(
              Calendar.class,
              random ->
                  GregorianCalendar.from(
                      Instant.ofEpochMilli(millis(random)).atZone(ZoneOffset.ofHours(8)))),
          entry(FileTime.class, random -> FileTime.fromMillis(millis(random))),
          entry(UUID.class, random -> new UUID(random.nextLong(), random.nextLong())),
          entry(URI.class, random -> URI.create("a:/b%20c?d=" + random.nextInt() + "&e#f")),
          entry(
              Currency.class, random -> Currency.getInstance(pick(List.of("EUR", "JPY"), random))),
          entry(
              Locale.class,
              random ->
                  Locale.forLanguageTag(
                      pick(List.of("und", "fr-CA", "zh-Hant-TW", "de-u-co-phonebk"), random))),
          entry(Charset.class, random -> pick(List.of(UTF_8, ISO_8859_1), random)),
          entry(
              MediaType.class,
              random -> MediaType.TEXT.withParameter("a", "b c" + random.nextInt())));

  record Leaf<T>(T value) {}

  record Flat<T>(T one, Optional<T> maybe, List<T> list) {}

  record Nested<T>(Flat<T> flat, List<Leaf<T>> leaves, Map<String, T> map, List<List<T>> rows) {}

  static Stream<Arguments> routes() {
    Map<String, BiConsumer<Echo, Object>> routes =
        Map.of("form", Echo::form, "query", Echo::query, "multipart", Echo::parts);
    List<BodyCodec> libraries =
        List.of(new JacksonCodec(), new Jackson3Codec(), new GsonCodec(), new MoshiCodec());
    List<Arguments> all = new ArrayList<>();
    for (String name : List.of("form", "query", "multipart")) {
      FormCodec.Builder brackets = FormCodec.builder().nesting(FormCodec.Nesting.BRACKETS);
      all.add(Arguments.of(name, routes.get(name), libraries.get(0), FormCodec.builder(), false));
      all.add(
          Arguments.of(
              name + " with brackets", routes.get(name), libraries.get(2), brackets, false));
      for (BodyCodec json : libraries) {
        String like = name + " like " + json.getClass().getSimpleName();
        all.add(
            Arguments.of(like, routes.get(name), json, FormCodec.builder().likeJson(true), true));
      }
    }
    return all.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("routes")
  void valuesComeBackEqualOrAreRefused(
      String name,
      BiConsumer<Echo, Object> route,
      BodyCodec json,
      FormCodec.Builder options,
      boolean likeJson) {
    Echo echo = new Echo(SERVER, json, options);
    List<String> refused = new ArrayList<>();
    int tried = 0;
    for (var type : TYPES) {
      boolean inJson = !NOT_IN_JSON.contains(type.getKey());
      for (int round = 0; round < ROUNDS && (inJson || !likeJson); round++, tried++) {
        long seed = (name + type.getKey().getName() + round).hashCode();
        Random random = new Random(seed);
        boolean flat = !inJson || round % 2 == 0;
        Object sent = flat ? flat(type.getValue(), random) : nested(type.getValue(), random);
        Type declared = Generics.of(sent.getClass(), type.getKey());
        try {
          route.accept(echo, sent);
          assertThat(echo.back(declared))
              .as("%s, round %s", declared, round)
              .usingRecursiveComparison()
              .withComparatorForType(Comparator.<BigDecimal>naturalOrder(), BigDecimal.class)
              .withEqualsForType(Double::equals, Double.class)
              .withEqualsForType(Float::equals, Float.class)
              .isEqualTo(sent);
        } catch (EncodeException | DecodeException e) {
          refused.add(e.getMessage());
        }
      }
    }
    assertThat(refused)
        .hasSizeLessThan(tried / 20)
        .allSatisfy(
            reason ->
                assertThat(reason)
                    .containsAnyOf("an empty value", "the character U+D", "surrogate", "NaN"));
  }

  private static Flat<?> flat(Function<Random, ?> values, Random random) {
    return new Flat<Object>(
        values.apply(random), Optional.of(values.apply(random)), some(values, random));
  }

  @SuppressWarnings("unchecked")
  private static Nested<?> nested(Function<Random, ?> values, Random random) {
    String key = "k" + text(random).replace("[0]", "");
    return new Nested<>(
        (Flat<Object>) flat(values, random),
        some(values, random).stream().map(Leaf::new).toList(),
        Map.of(key, values.apply(random)),
        List.of(some(values, random), some(values, random)));
  }

  private static List<Object> some(Function<Random, ?> values, Random random) {
    return Stream.<Object>generate(() -> values.apply(random)).limit(random.nextInt(1, 4)).toList();
  }

  private static String text(Random random) {
    return Stream.generate(() -> pick(PIECES, random))
        .limit(random.nextInt(6))
        .collect(Collectors.joining());
  }

  private static OffsetDateTime time(Random random) {
    long seconds = random.nextLong() >> random.nextInt(22, 40);
    return Instant.ofEpochSecond(seconds, random.nextBoolean() ? 0 : random.nextInt(1_000_000_000))
        .atOffset(ZoneOffset.ofTotalSeconds(random.nextInt(-64, 64) * 900));
  }

  private static long millis(Random random) {
    return random.nextLong() >> 22;
  }

  private static <T> T pick(List<T> all, Random random) {
    return all.get(random.nextInt(all.size()));
  }
}
