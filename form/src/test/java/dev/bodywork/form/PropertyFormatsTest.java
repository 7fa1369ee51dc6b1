package dev.bodywork.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PropertyFormatsTest extends FormClientTest {
  private static final LocalDate DAY = LocalDate.of(2024, 2, 29);

  @Retention(RetentionPolicy.RUNTIME)
  @interface Layout {
    String value();
  }

  record Span(
      @Layout("yyyyMMdd") LocalDate from,
      @Layout("dd.MM") Optional<List<LocalDate>> skip,
      @Layout("yy") LocalDate none,
      LocalDate to) {}

  record Hour(@Layout("HH") LocalDate at) {}

  private static Function<Object, String> byLayout(Class<?> type, List<Annotation> annotations) {
    for (Annotation annotation : annotations) {
      if (type == LocalDate.class && annotation instanceof Layout layout) {
        return day -> DateTimeFormatter.ofPattern(layout.value()).format((LocalDate) day);
      }
    }
    return null;
  }

  private static FormCodec.Builder options() {
    return FormCodec.builder().propertyFormats(PropertyFormatsTest::byLayout);
  }

  @Test
  void aPropertysFormatWinsOverThatOfItsType() {
    Span span = new Span(DAY, Optional.of(List.of(DAY, DAY.plusDays(1))), null, DAY);

    assertThat(sent(options().format(LocalDate.class, day -> "d"), Map.of("s", span)))
        .isEqualTo("s.from=20240229&s.skip=29.02&s.skip=01.03&s.to=d");
  }

  @Test
  void aFormatThatFailsNamesItsField() {
    assertThatThrownBy(() -> sent(options(), new Hour(DAY)))
        .hasMessageContainingAll("\"at\"", "HourOfDay");
  }

  @Test
  void aCodecsBuilderKeepsItsOptionsAndChangesNothingInIt() {
    FormCodec first = options().nesting(FormCodec.Nesting.BRACKETS).nullsAsEmpty(true).build();
    Object form = Map.of("s", new Span(DAY, Optional.empty(), null, DAY));

    assertThat(sent(first.toBuilder().propertyFormats((type, all) -> day -> "x"), form))
        .isEqualTo("s%5Bfrom%5D=20240229&s%5Bnone%5D=&s%5Bto%5D=x");
    assertThat(sent(first.toBuilder(), form)).endsWith("&s%5Bto%5D=2024-02-29");
  }
}
