package dev.bodywork.jaxb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.Codecs;
import dev.bodywork.testing.Loopback;
import feign.Feign;
import feign.RequestLine;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlEnumValue;
import jakarta.xml.bind.annotation.XmlList;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlValue;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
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
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Generated values come back equal, and generated text is read right, or they are refused. */
class XmlRoundTripTest {
  private static final int ROUNDS = 300;

  @AutoClose private final Loopback server = new Loopback();
  private final Random random = new Random(13);
  private final Api api =
      Feign.builder().addCapability(Codecs.discover()).target(Api.class, server.url());

  interface Api {
    @RequestLine("POST /")
    void send(All all);

    @RequestLine("GET /")
    All get();
  }

  enum Size {
    SMALL,
    @XmlEnumValue("x-large")
    LARGE
  }

  static class Measure {
    @XmlAttribute public Optional<Size> size;
    @XmlValue public BigDecimal amount;
  }

  static class Dates {
    @XmlAttribute public LocalDate day;
    @XmlAttribute public Optional<Instant> seen;
    @XmlList public List<YearMonth> months;
    public List<LocalDateTime> moments;
    public LocalTime time;
    public OffsetDateTime offset;
    public OffsetTime offsetTime;
    public ZonedDateTime zoned;
    public Duration duration;
    public Period period;
    public Year year;
    public MonthDay birthday;
    public ZoneId zone;
    public ZoneOffset zoneOffset;
    public Date date;
  }

  @XmlRootElement
  static class All extends Dates {
    @XmlAttribute public String label;
    @XmlAttribute public Optional<Long> serial;
    @XmlAttribute public List<Integer> codes;
    public boolean flag;
    public byte tiny;
    public short small;
    public char letter;
    public Integer count;
    public long big;
    public float ratio;
    public Double weight;
    public BigInteger huge;
    public String text;
    public byte[] data;
    public UUID key;
    public URI link;
    public Currency currency;
    public Locale locale;
    public Size size;
    public List<Measure> measures;
    public Map<Integer, String> names;
    public Optional<String> note;
    public Optional<Double> share;
    public Optional<byte[]> blob;
    public Optional<Date> expiry;
    public OptionalInt someInt;
    public OptionalLong someLong;
    public OptionalDouble someDouble;
    @XmlList public List<String> words;

    @XmlElement(name = "inner", namespace = "urn:x")
    public Optional<Dates> nested;
  }

  @Test
  void valuesComeBackEqualOrAreRefused() throws Exception {
    int refused = 0;
    for (int i = 0; i < ROUNDS; i++) {
      All sent = (All) any(All.class);
      try {
        api.send(sent);
      } catch (EncodeException e) {
        assertThat(e).hasMessageMatching("(?s).*(cannot hold the character|parted by spaces).*");
        refused++;
        continue;
      }
      server.reply(200, "application/xml", server.last().body());
      assertThat(api.get())
          .as(server.last().text())
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .withComparatorForType(Float::compare, Float.class)
          .isEqualTo(sent);
    }
    assertThat(refused).isBetween(1, ROUNDS / 2);
  }

  @Test
  void textIsReadAsTheJdkReadsItOrRefused() {
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      String text = pick("", "", "-", "+", " ") + letters("0123456789012345678901234567-+ .e", 11);
      server.reply(200, "application/xml", "<all><count>" + text + "</count></all>");
      Object expected;
      try {
        expected = text.isBlank() ? null : Integer.valueOf(text.strip());
        read++;
      } catch (NumberFormatException e) {
        expected = "refused";
      }
      Object actual;
      try {
        actual = api.get().count;
      } catch (DecodeException e) {
        actual = "refused";
      }
      assertThat(actual).as(text).isEqualTo(expected);
    }
    assertThat(read).isBetween(ROUNDS / 5, ROUNDS * 4 / 5);
  }

  private Object any(Type type) throws Exception {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == Optional.class) {
        return random.nextBoolean() ? Optional.empty() : Optional.of(any(arguments[0]));
      } else if (generic.getRawType() == Map.class) {
        return new HashMap<>(Map.of(any(arguments[0]), any(arguments[1])));
      }
      List<Object> items = new ArrayList<>();
      for (int i = random.nextInt(2); i >= 0; i--) {
        items.add(arguments[0] == String.class ? word() : any(arguments[0]));
      }
      return items;
    }
    Class<?> raw = (Class<?>) type;
    if (raw.getEnclosingClass() != getClass() || raw.isEnum()) {
      return raw.getPackageName().equals("java.time") ? time(raw) : scalar(raw);
    }
    Object bean = raw.getDeclaredConstructor().newInstance();
    for (Field field : raw.getFields()) {
      field.set(bean, any(field.getGenericType()));
    }
    return bean;
  }

  private Object scalar(Class<?> type) {
    long whole = pick(0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong());
    double real =
        pick(
            -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.longBitsToDouble(random.nextLong()));
    return switch (type.getSimpleName()) {
      case "boolean" -> random.nextBoolean();
      case "byte" -> (byte) whole;
      case "short" -> (short) whole;
      case "char" -> (char) whole;
      case "Integer" -> pick(Integer.MIN_VALUE, (int) whole);
      case "long", "Long" -> whole;
      case "float" -> (float) real;
      case "Double" -> real;
      case "BigInteger" -> new BigInteger(200, random).negate();
      case "BigDecimal" -> new BigDecimal(new BigInteger(100, random), random.nextInt(40));
      case "String" -> letters("a <>&\"'\t\r\n]é€", 8) + (random.nextInt(40) == 0 ? "\0" : "😀 ");
      case "byte[]" -> letters("\0ÿab", 5).getBytes(ISO_8859_1);
      case "UUID" -> new UUID(whole, random.nextLong());
      case "URI" -> URI.create("urn:a:" + whole);
      case "Currency" -> Currency.getInstance(pick("EUR", "JPY"));
      case "Locale" -> pick(Locale.CANADA_FRENCH, Locale.GERMAN);
      case "Size" -> pick(Size.values());
      case "Date" -> new Date(random.nextLong(4_000_000_000_000L));
      case "OptionalInt" -> pick(OptionalInt.empty(), OptionalInt.of((int) whole));
      case "OptionalLong" -> pick(OptionalLong.empty(), OptionalLong.of(whole));
      case "OptionalDouble" -> pick(OptionalDouble.empty(), OptionalDouble.of(random.nextDouble()));
      default -> throw new AssertionError(type);
    };
  }

  private Object time(Class<?> type) {
    ZonedDateTime time =
        Instant.ofEpochSecond(
                random.nextLong(-1L << 39, 1L << 39), pick(0, random.nextInt(1 << 29)))
            .atZone(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 48)));
    return switch (type.getSimpleName()) {
      case "Instant" -> time.toInstant();
      case "LocalDate" -> time.toLocalDate();
      case "LocalTime" -> time.toLocalTime();
      case "LocalDateTime" -> time.toLocalDateTime();
      case "OffsetDateTime" -> time.toOffsetDateTime();
      case "OffsetTime" -> time.toOffsetDateTime().toOffsetTime();
      case "ZonedDateTime" -> time;
      case "Duration" -> Duration.ofNanos(random.nextLong());
      case "Period" -> Period.of(random.nextInt(9), -random.nextInt(9), random.nextInt(99));
      case "Year" -> Year.from(time);
      case "YearMonth" -> YearMonth.from(time);
      case "MonthDay" -> MonthDay.from(time);
      case "ZoneId" -> pick(ZoneId.of("Asia/Tokyo"), time.getOffset());
      case "ZoneOffset" -> time.getOffset();
      default -> throw new AssertionError(type);
    };
  }

  private String word() {
    return random.nextInt(20) == 0 ? pick("", "a b", "a\n") : "w" + letters("a<&é", 4);
  }

  private String letters(String alphabet, int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
