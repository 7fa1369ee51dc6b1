package dev.bodywork.models.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.form.FormCodec;
import dev.bodywork.models.Library;
import java.util.List;
import lombok.Builder;
import lombok.Data;
import lombok.Getter;
import lombok.Singular;
import lombok.Synchronized;
import lombok.Value;
import lombok.experimental.Accessors;
import lombok.experimental.SuperBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LombokFormsTest extends OverForms {
  @Data
  @Accessors(chain = true)
  public static class Chained {
    private boolean isActive;
    private Boolean isFork;
    private String eTag;
    private List<String> tags;
  }

  @Data
  @Accessors(fluent = true)
  public static class Fluent {
    private boolean isActive;
    private String name;

    @Synchronized
    void touch() {}
  }

  @Value
  public static class Fixed {
    String name;
    String city;
    boolean isAdmin;
  }

  @Value
  @Builder
  public static class Built {
    String name;
    @Builder.Default int size = 20;
    @Singular List<String> tags;

    @Getter(lazy = true)
    int length = name.length();
  }

  @Getter
  @SuperBuilder
  public static class Base {
    private final long id;
  }

  @Getter
  @SuperBuilder
  public static class Derived extends Base {
    private final String name;
  }

  private static final Chained CHAINED =
      new Chained().setActive(true).setIsFork(true).setETag("v1").setTags(List.of("a"));

  @Test
  void chainedAccessors() {
    assertThat(sent(CHAINED)).isEqualTo("active=true&isFork=true&eTag=v1&tags=a");
    assertComesBack(CHAINED);
  }

  @Test
  void fluentAccessorsAndNoLock() {
    Fluent fluent = new Fluent().isActive(true).name("k");

    assertThat(sent(fluent)).isEqualTo("isActive=true&name=k");
    assertComesBack(fluent);
  }

  @Test
  void aValue() {
    Fixed fixed = new Fixed("k", "Oslo", true);

    assertThat(sent(fixed)).isEqualTo("name=k&city=Oslo&isAdmin=true");
    assertComesBack(fixed);
    assertThat(read("admin=true", Fixed.class)).isEqualTo(new Fixed(null, null, true));
  }

  @Test
  void aBuilderWithItsDefaults() {
    Built built = Built.builder().name("Dune").tag("a").tag("b").build();

    assertThat(sent(built)).isEqualTo("name=Dune&size=20&tags=a&tags=b&length=4");
    assertThat(read("name=Dune&tags=a&tags=b&length=4", Built.class)).isEqualTo(built);
  }

  @Test
  void aBuilderOfASubclass() {
    assertComesBack(Derived.builder().id(7).name("k").build());
  }

  @ParameterizedTest
  @EnumSource
  void likeJsonSpellsABeanAsTheLibraryDoes(Library library) {
    use(library, FormCodec.builder().likeJson(true));

    assertThat(sent(CHAINED).split("&"))
        .contains(library.isJackson() ? "active=true" : "isActive=true", "isFork=true", "tags=a")
        .hasSize(4);
    assertComesBack(CHAINED);
  }
}
