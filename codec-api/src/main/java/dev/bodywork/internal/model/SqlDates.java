package dev.bodywork.internal.model;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** The date types of {@code java.sql}. It is loaded only when one is met, as that is optional. */
final class SqlDates {
  private SqlDates() {}

  static @Nullable TextForm form(Class<?> type) {
    if (type == java.sql.Date.class) {
      return TextForm.of(
          java.sql.Date.class,
          date -> date.toLocalDate().toString(),
          text -> java.sql.Date.valueOf(LocalDate.parse(text)));
    }
    if (type == java.sql.Time.class) {
      return TextForm.of(
          java.sql.Time.class,
          time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time.toLocalTime()),
          text -> java.sql.Time.valueOf(LocalTime.parse(text)));
    }
    return type == java.sql.Timestamp.class
        ? TextForm.of(
            java.sql.Timestamp.class,
            timestamp -> timestamp.toInstant().toString(),
            text -> java.sql.Timestamp.from(TextForm.moment(text)))
        : null;
  }
}
