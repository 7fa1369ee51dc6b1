package dev.bodywork.models;

import static org.assertj.core.api.Assertions.assertThat;

import feign.Headers;
import feign.Param;
import feign.RequestLine;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openapitools.jackson.nullable.JsonNullable;

class JsonNullableTest extends OverJson {
  record Patch(
      JsonNullable<String> name, JsonNullable<LocalDate> day, JsonNullable<Integer> size) {}

  interface Patches {
    @RequestLine("POST /")
    @Headers("Content-Type: application/json")
    void patch(
        @Param("name") JsonNullable<String> name,
        @Param("note") JsonNullable<String> note,
        @Param("size") JsonNullable<Integer> size);
  }

  @ParameterizedTest
  @EnumSource
  void itsThreeStatesGoBothWays(Library library) {
    Patch patch =
        new Patch(
            JsonNullable.of(null),
            JsonNullable.of(LocalDate.of(2024, 2, 1)),
            JsonNullable.undefined());
    assertBothWays(library.codec, patch, "{'name':null,'day':'2024-02-01'}");
  }

  @ParameterizedTest
  @EnumSource
  void soTheyDoAsNamedArguments(Library library) {
    client(library.codec, Patches.class)
        .patch(JsonNullable.of("n"), JsonNullable.of(null), JsonNullable.undefined());
    assertThat(server.last().text()).isEqualTo("{\"name\":\"n\",\"note\":null}");
  }
}
