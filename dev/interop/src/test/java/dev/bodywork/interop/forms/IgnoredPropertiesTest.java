package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.gson.annotations.Expose;
import com.squareup.moshi.Json;
import dev.bodywork.form.FormCodec;
import dev.bodywork.form.FormField;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import jakarta.xml.bind.annotation.XmlTransient;
import java.io.File;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The real annotations of other libraries, which the core knows only by name. */
class IgnoredPropertiesTest {
  @JsonIgnoreType
  record Hidden() {}

  @JsonIgnoreProperties({"listed", "other_name"})
  static class Parent {}

  static class Marked extends Parent {
    File plain;
    File listed;
    transient File passing;
    Hidden hidden;
    @JsonIgnore File jackson;
    @XmlTransient File xml;

    @JsonProperty("other_name")
    File renamed;

    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
    File writeOnly;

    @Json(ignore = true)
    File moshi;

    @Expose(serialize = false)
    File gson;

    @FormField(skip = true)
    File skipped;

    @JsonIgnore @FormField File overruled;

    @JsonIgnore(false)
    File undone;
  }

  @JsonIncludeProperties("kept")
  record Included(File kept, File left) {}

  @JsonIgnoreProperties(value = "written", allowGetters = true)
  record ReadOnly(File written) {}

  @JsonIgnoreProperties("cache")
  record Meta(String title, File cache) {}

  private static Stream<String> sent(Class<?> type) {
    return Shape.of(type).stream().filter(each -> !Ignores.isIgnored(each)).map(Property::name);
  }

  @Test
  void everyLibrarysWordCounts() {
    assertThat(sent(Marked.class)).containsExactly("plain", "overruled", "undone");
    assertThat(sent(Included.class)).containsExactly("kept");
    assertThat(sent(ReadOnly.class)).containsExactly("written");
  }

  @Test
  void anIgnoredFileDoesNotStopAJsonPart() {
    try (Loopback server = new Loopback()) {
      Echo echo = new Echo(server, new JacksonCodec(), FormCodec.builder());

      assertThat(echo.parts(Map.of("meta", new Meta("t", new File("cache")))))
          .containsExactly("meta={\"title\":\"t\"}");
    }
  }
}
