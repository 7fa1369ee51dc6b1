package dev.bodywork.tck.internal.value;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type with no parts: how its text is read, the values at its edges, and any other. The first
 * edge is its zero, and the second is a value that no codec could get wrong by accident.
 */
public record Scalar(Function<String, ?> parser, List<?> edges, Function<Random, ?> any) {
  private static final long YEAR_1 = -62_135_596_800L;
  private static final long YEAR_10000 = 253_402_300_800L;
  private static final Map<Class<?>, Scalar> KINDS = new HashMap<>();

  static {
    add(String.class, text -> text, " a", Texts::random);
    add(Boolean.class, Scalar::truth, "false true", Random::nextBoolean);
    add(
        Character.class,
        Scalar::letter,
        "0 a \" \\ < & é 東",
        random -> (char) ('!' + random.nextInt(90)));
    add(
        UUID.class,
        UUID::fromString,
        "00000000-0000-0000-0000-000000000000 1b4e28ba-2fa1-41d2-883f-0016d3cca427",
        random -> new UUID(random.nextLong(), random.nextLong()));
    add(
        byte[].class,
        Base64.getMimeDecoder()::decode,
        " AQID AA== AAA= //// +/+/ DQo= 77u/",
        Scalar::bytes);
    addNumbers();
    addTimes();
  }

  /** Null for a type that is no scalar. */
  public static @Nullable Scalar of(Class<?> type) {
    if (!Enum.class.isAssignableFrom(type)) {
      return KINDS.get(
          type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0).getClass() : type);
    }
    List<?> all = List.of((type.isEnum() ? type : type.getSuperclass()).getEnumConstants());
    return new Scalar(
        name -> all.stream().filter(each -> Trees.text(each).equals(name)).findAny().orElseThrow(),
        all,
        random -> all.get(random.nextInt(all.size())));
  }

  /** Throws an unchecked exception if the text spells no value of the type. */
  public Object parse(String text) {
    return parser.apply(text);
  }

  private static void addNumbers() {
    whole(Byte.class, 8, BigDecimal::byteValueExact);
    whole(Short.class, 16, BigDecimal::shortValueExact);
    whole(Integer.class, 32, BigDecimal::intValueExact);
    whole(Long.class, 64, BigDecimal::longValueExact);
    whole(BigInteger.class, 100, BigDecimal::toBigIntegerExact);
    add(
        Float.class,
        text -> Float.valueOf(text.replace("INF", "Infinity")),
        "0 1.5 0.1 -0.1 16777216 1.0000001 3.4028235E38 1.4E-45 1E10",
        random -> (random.nextFloat() - 0.5f) * 1000);
    add(
        Double.class,
        text -> Double.valueOf(text.replace("INF", "Infinity")),
        "0 1.5 1 -1 100 0.1 -0.5 0.30000000000000004 1E-3 1E-7 1E7 1E21 1E-20 123456789.125"
            + " 2147483648 9007199254740992 9.223372036854775807E18 -1E19 1E100 4.9E-324"
            + " 2.2250738585072014E-308 1.7976931348623157E308 -1.7976931348623157E308",
        random -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(140) - 60));
    add(
        BigDecimal.class,
        BigDecimal::new,
        "0 1.5 1 -1 100 1.50 10.00 0.00 -0.5 0.1 0.001 1E-7 1E-30 1E+3 -1.2E+25 19.99 2.675"
            + " 9223372036854775808 1234567890123456789012345678901234567890.0123456789",
        random -> new BigDecimal(signed(random, 110), random.nextInt(30)));
  }

  @SuppressWarnings("JavaUtilDate")
  private static void addTimes() {
    String moments =
        "1970-01-01T00:00:00Z 2024-03-04T05:06:07Z 1969-12-31T23:59:59.999Z 2024-12-30T00:00:00Z"
            + " 2021-01-01T12:00:00.100Z 2024-02-29T23:59:59.999999999Z 2024-06-01T00:30:00.000001Z"
            + " 2024-03-10T02:30:00Z 2024-11-03T06:30:00Z 2038-01-19T03:14:08Z 1900-03-01T13:00:00.010Z"
            + " 1582-10-10T00:00:00Z 0001-01-01T00:00:00Z 0099-05-06T07:08:09Z 9999-12-31T23:59:59Z";
    List<Instant> edges = Stream.of(moments.split(" ", -1)).map(Instant::parse).toList();
    time(
        Instant.class,
        text -> OffsetDateTime.parse(text).toInstant(),
        edges,
        OffsetDateTime::toInstant);
    time(LocalDate.class, LocalDate::parse, edges, OffsetDateTime::toLocalDate);
    time(LocalTime.class, LocalTime::parse, edges, OffsetDateTime::toLocalTime);
    time(LocalDateTime.class, LocalDateTime::parse, edges, OffsetDateTime::toLocalDateTime);
    time(OffsetDateTime.class, OffsetDateTime::parse, edges, time -> time);
    time(ZonedDateTime.class, ZonedDateTime::parse, edges, OffsetDateTime::toZonedDateTime);
    add(
        Duration.class,
        Duration::parse,
        "PT0S PT1S PT0.000000001S PT-1.5S PT49H1M",
        random -> Duration.ofSeconds(random.nextInt(), random.nextInt(1_000_000_000)));
    // A Date changes calendars in 1582, and libraries differ on whether its text does.
    add(
        Date.class,
        text -> Date.from(OffsetDateTime.parse(text).toInstant()),
        "1970-01-01T00:00:00Z 2024-03-04T05:06:07Z 1969-12-31T23:59:59.999Z 2024-12-30T13:00:00.010Z",
        random -> new Date(random.nextLong(4_000_000_000_000L)));
  }

  /** Its edges are where narrower types, exact doubles and numbers of digits end. */
  private static void whole(Class<?> type, int bits, Function<BigDecimal, ?> exact) {
    Stream<BigInteger> ends =
        Stream.concat(
            IntStream.of(0, 7, 8, 15, 16, 24, 31, 32, 53, 63, 64).mapToObj(BigInteger.TWO::pow),
            IntStream.of(1, 3, 9, 18).mapToObj(BigInteger.TEN::pow));
    Function<BigInteger, ?> narrowed = number -> exact.apply(new BigDecimal(number));
    List<?> edges =
        ends.flatMap(end -> Stream.of(end.subtract(BigInteger.ONE), end, end.add(BigInteger.ONE)))
            .flatMap(end -> end.bitLength() < 2 ? Stream.of(end) : Stream.of(end, end.negate()))
            .filter(end -> end.bitLength() < bits)
            .map(narrowed)
            .toList();
    List<?> all =
        Stream.concat(edges.stream(), Stream.of(narrowed.apply(BigInteger.ONE.negate()))).toList();
    KINDS.put(
        type,
        new Scalar(
            text -> exact.apply(new BigDecimal(text)),
            all,
            random -> narrowed.apply(signed(random, bits))));
  }

  private static void time(
      Class<?> type,
      Function<String, ?> parser,
      List<Instant> edges,
      Function<OffsetDateTime, ?> part) {
    List<?> inUtc = edges.stream().map(edge -> edge.atOffset(ZoneOffset.UTC)).map(part).toList();
    KINDS.put(type, new Scalar(parser, inUtc, random -> part.apply(moment(random))));
  }

  private static void add(
      Class<?> type, Function<String, ?> parser, String edges, Function<Random, ?> any) {
    KINDS.put(type, new Scalar(parser, Stream.of(edges.split(" ", -1)).map(parser).toList(), any));
  }

  private static BigInteger signed(Random random, int bits) {
    BigInteger size = new BigInteger(1 + random.nextInt(bits - 1), random);
    return random.nextBoolean() ? size : size.not();
  }

  private static OffsetDateTime moment(Random random) {
    long day = 86_400;
    long second =
        random.nextBoolean() ? random.nextInt() : random.nextLong(YEAR_1 + day, YEAR_10000 - day);
    ZoneOffset offset = ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57));
    return Instant.ofEpochSecond(second, random.nextInt(1_000_000_000)).atOffset(offset);
  }

  private static byte[] bytes(Random random) {
    byte[] bytes = new byte[random.nextInt(random.nextInt(8) == 0 ? 10_000 : 100)];
    random.nextBytes(bytes);
    return bytes;
  }

  private static Boolean truth(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(text + " is neither true nor false");
    }
    return Boolean.valueOf(text);
  }

  private static Character letter(String text) {
    if (text.length() != 1) {
      throw new IllegalArgumentException(text + " is not one character");
    }
    return text.charAt(0);
  }
}
