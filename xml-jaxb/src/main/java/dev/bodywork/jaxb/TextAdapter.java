package dev.bodywork.jaxb;

import static java.util.Objects.requireNonNull;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.TextForm;
import jakarta.xml.bind.annotation.adapters.XmlAdapter;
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
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a JDK type that JAXB does not know the text that it has in JSON. JAXB tells adapters apart
 * by their class alone, so each type has a subclass.
 */
abstract class TextAdapter<T> extends XmlAdapter<String, T> {
  private static final Map<Class<?>, Class<?>> BY_TYPE =
      Stream.of(TextAdapter.class.getDeclaredClasses())
          .collect(Collectors.toUnmodifiableMap(TextAdapter::typeOf, adapter -> adapter));

  private final TextForm form = requireNonNull(TextForm.of(typeOf(getClass())));

  /** The adapter's class for a type, or null. */
  static @Nullable Class<?> of(Class<?> type) {
    return BY_TYPE.get(type);
  }

  @Override
  public @Nullable String marshal(@Nullable T value) {
    return value == null ? null : form.format(value);
  }

  @Override
  @SuppressWarnings("unchecked") // The form is that of T.
  public @Nullable T unmarshal(@Nullable String text) {
    return text == null || text.isBlank() ? null : (T) form.parse(text.strip());
  }

  private static Class<?> typeOf(Class<?> adapter) {
    return Generics.raw(Generics.argument(adapter, TextAdapter.class, 0));
  }

  static final class OfInstant extends TextAdapter<Instant> {}

  static final class OfLocalDate extends TextAdapter<LocalDate> {}

  static final class OfLocalTime extends TextAdapter<LocalTime> {}

  static final class OfLocalDateTime extends TextAdapter<LocalDateTime> {}

  static final class OfOffsetDateTime extends TextAdapter<OffsetDateTime> {}

  static final class OfOffsetTime extends TextAdapter<OffsetTime> {}

  static final class OfZonedDateTime extends TextAdapter<ZonedDateTime> {}

  static final class OfDuration extends TextAdapter<Duration> {}

  static final class OfPeriod extends TextAdapter<Period> {}

  static final class OfYear extends TextAdapter<Year> {}

  static final class OfYearMonth extends TextAdapter<YearMonth> {}

  static final class OfMonthDay extends TextAdapter<MonthDay> {}

  static final class OfZoneOffset extends TextAdapter<ZoneOffset> {}

  static final class OfZoneId extends TextAdapter<ZoneId> {}

  static final class OfTimeZone extends TextAdapter<TimeZone> {}

  static final class OfCurrency extends TextAdapter<Currency> {}

  static final class OfLocale extends TextAdapter<Locale> {}
}
