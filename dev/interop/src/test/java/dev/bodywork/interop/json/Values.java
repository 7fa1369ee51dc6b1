package dev.bodywork.interop.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.model.Generics;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URLEncoder;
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
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded values of each type that JSON supports, with a leaning to the edges of its range. */
final class Values {
  enum Size {
    SMALL,
    LARGE {
      @Override
      public String toString() {
        return "large";
      }
    }
  }

  record Box<T>(T value) {}

  /** A type, and a source of its values. */
  record Kind(Type type, Supplier<Object> next) {}

  private static final List<String> CHARACTERS =
      List.of(
          "a", "Z", " ", "\"", "\\", "/", "\n", "\r", "\0", "\u001e", "\u007f", "é", "€", "\u2028",
          "\ufeff", "\uffff", "😀", "<", "'", "true", "NULL", "1", "\\u0041");

  private final Random random;

  /** Those that can be the keys of a map. */
  final List<Kind> keys = new ArrayList<>();

  final List<Kind> scalars = new ArrayList<>();

  Values(long seed) {
    random = new Random(seed);
    addNumbers();
    addTimes();
    key(String.class, this::text);
    key(Character.class, () -> (char) random.nextInt(random.nextBoolean() ? 0x80 : 0xD800));
    key(Boolean.class, random::nextBoolean);
    key(Size.class, () -> pick(List.of(Size.values())));
    key(UUID.class, () -> new UUID(whole(), whole()));
    key(URI.class, () -> URI.create("urn:x:" + URLEncoder.encode("a" + text(), UTF_8)));
    key(Currency.class, () -> Currency.getInstance(pick(List.of("EUR", "JPY", "XXX"))));
    key(
        Locale.class,
        () ->
            Locale.forLanguageTag(pick(List.of("fr-CA", "und", "zh-Hant-TW", "de-u-co-phonebk"))));
    scalar(byte[].class, () -> BigInteger.valueOf(whole()).pow(random.nextInt(9)).toByteArray());
    scalar(int[].class, () -> random.ints(random.nextInt(4)).toArray());
    scalar(long[].class, () -> new long[] {whole(), whole()});
    scalar(double[].class, () -> new double[] {floating(), floating()});
    scalar(OptionalInt.class, () -> random.ints(random.nextInt(2)).findFirst());
    scalar(OptionalLong.class, () -> random.longs(random.nextInt(2)).findFirst());
    scalar(OptionalDouble.class, () -> random.doubles(random.nextInt(2)).findFirst());
    scalar(Object.class, () -> untyped(3));
  }

  private void addNumbers() {
    key(Byte.class, () -> (byte) whole());
    key(Short.class, () -> (short) whole());
    key(Integer.class, () -> (int) whole());
    key(Long.class, this::whole);
    key(BigInteger.class, this::big);
    key(BigDecimal.class, () -> new BigDecimal(big(), random.nextInt(80) - 40));
    key(Double.class, this::floating);
    key(Float.class, () -> Float.intBitsToFloat(random.nextInt() & 0xFF7FFFFF));
  }

  private void addTimes() {
    key(Instant.class, this::instant);
    key(LocalDate.class, () -> moment().toLocalDate());
    key(LocalTime.class, () -> moment().toLocalTime());
    key(LocalDateTime.class, () -> moment().toLocalDateTime());
    key(OffsetDateTime.class, this::moment);
    key(OffsetTime.class, () -> moment().toOffsetTime());
    key(ZonedDateTime.class, () -> moment().toZonedDateTime());
    key(Duration.class, () -> Duration.ofSeconds(whole() / 2, random.nextInt(1_000_000_000)));
    key(Period.class, () -> Period.of((int) whole(), (int) whole(), (int) whole()));
    key(Year.class, () -> Year.from(moment()));
    key(YearMonth.class, () -> YearMonth.from(moment()));
    key(MonthDay.class, () -> MonthDay.from(moment()));
    key(Month.class, () -> Month.from(moment()));
    key(DayOfWeek.class, () -> DayOfWeek.from(moment()));
    key(ZoneOffset.class, () -> moment().getOffset());
    key(ZoneId.class, this::zone);
    key(Date.class, () -> new Date(whole() >> 8));
    scalar(TimeZone.class, () -> TimeZone.getTimeZone(zone()));
    scalar(
        Calendar.class,
        () ->
            GregorianCalendar.from(
                Instant.ofEpochMilli(whole() >> 20)
                    .atZone(ZoneOffset.ofHours(random.nextInt(25) - 12))));
    scalar(
        Timestamp.class,
        () -> Timestamp.from(Instant.ofEpochSecond(whole() >> 30, random.nextInt(1_000_000_000))));
    scalar(
        java.sql.Date.class,
        () -> java.sql.Date.valueOf(LocalDate.ofEpochDay(random.nextInt(50_000))));
    scalar(Time.class, () -> Time.valueOf(moment().toLocalTime()));
  }

  /** The kind within a record, as a list or a scalar must be to be one value. */
  Kind boxed(Kind inner) {
    return new Kind(Generics.of(Box.class, inner.type()), () -> new Box<>(inner.next().get()));
  }

  Kind list(Kind inner) {
    return new Kind(
        Generics.of(List.class, inner.type()),
        () -> Stream.generate(inner.next()).limit(random.nextInt(5)).toList());
  }

  Kind map(Kind key, Kind value) {
    return new Kind(
        Generics.of(Map.class, key.type(), value.type()),
        () -> {
          Map<Object, Object> map = new HashMap<>();
          for (int i = random.nextInt(4); i > 0; i--) {
            map.put(key.next().get(), value.next().get());
          }
          return map;
        });
  }

  /** A scalar within up to so many containers. */
  Kind nested(int depth) {
    if (depth == 0) {
      return pick(scalars);
    }
    Kind inner = nested(depth - 1);
    return switch (random.nextInt(4)) {
      case 0 -> list(inner);
      case 1 -> map(pick(keys), inner);
      case 2 -> boxed(inner);
      default -> {
        Kind box = boxed(inner);
        yield new Kind(
            Generics.of(Optional.class, box.type()),
            () -> Stream.generate(box.next()).limit(random.nextInt(3)).findFirst());
      }
    };
  }

  private Object untyped(int depth) {
    return switch (random.nextInt(depth == 0 ? 6 : 8)) {
      case 0 -> text();
      case 1 -> (Object) random.nextBoolean();
      case 2 -> random.nextInt();
      case 3 -> random.nextLong(1L << 31, Long.MAX_VALUE);
      case 4 -> big().abs().add(BigInteger.ONE.shiftLeft(63));
      case 5 -> floating();
      case 6 -> Arrays.asList(untyped(depth - 1), null, untyped(depth - 1));
      default -> Collections.singletonMap(text(), random.nextBoolean() ? null : untyped(depth - 1));
    };
  }

  private long whole() {
    return random.nextInt(8) == 0
        ? pick(List.of(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 31, (1L << 53) + 1))
        : random.nextLong() >> random.nextInt(64);
  }

  private BigInteger big() {
    return BigInteger.valueOf(whole()).pow(1 + random.nextInt(5));
  }

  private double floating() {
    return switch (random.nextInt(3)) {
      case 0 -> pick(List.of(0.0, -0.0, Double.MIN_VALUE, Double.MAX_VALUE, 1e23));
      case 1 -> random.nextInt() / 100.0;
      default -> Double.longBitsToDouble(random.nextLong() & 0xFFEFFFFFFFFFFFFFL);
    };
  }

  private String text() {
    return Stream.generate(() -> pick(CHARACTERS))
        .limit(random.nextInt(6))
        .collect(Collectors.joining());
  }

  private Instant instant() {
    return Instant.ofEpochSecond(
        whole() >> 10, random.nextBoolean() ? 0 : random.nextInt(1_000_000_000));
  }

  private OffsetDateTime moment() {
    return instant()
        .atOffset(
            ZoneOffset.ofTotalSeconds(
                random.nextInt(-1080, 1081) * 60 / (random.nextInt(8) == 0 ? 7 : 1)));
  }

  private ZoneId zone() {
    return ZoneId.of(pick(List.of("UTC", "Asia/Kolkata", "America/St_Johns", "GMT+05:30")));
  }

  private <T> T pick(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private void key(Class<?> type, Supplier<Object> next) {
    keys.add(new Kind(type, next));
    scalar(type, next);
  }

  private void scalar(Class<?> type, Supplier<Object> next) {
    scalars.add(new Kind(type, next));
  }
}
