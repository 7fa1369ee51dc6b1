package dev.bodywork.spring;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;

/** The values that clients send and controllers expect. */
final class Samples {
  static final String AWKWARD = "a b&c=d+é%41;😀";
  static final ZonedDateTime MOMENT = ZonedDateTime.parse("2023-12-18T02:57:00+08:00");
  static final LocalDate DAY = LocalDate.of(2023, 12, 18);
  static final byte[] PNG = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0};
  static final Meta META = new Meta(AWKWARD, DAY);
  static final Order ORDER =
      new Order(
          AWKWARD, MOMENT, List.of("one", "two"), new Line("k", 1), List.of(new Line("s", 2)));

  record Meta(String shortTitle, LocalDate dueOn) {}

  record Line(String sku, int count) {}

  record Order(String note, ZonedDateTime at, List<String> tags, Line first, List<Line> lines) {}

  private Samples() {}
}
