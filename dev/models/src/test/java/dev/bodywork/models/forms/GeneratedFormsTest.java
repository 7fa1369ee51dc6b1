package dev.bodywork.models.forms;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.bodywork.form.FormCodec;
import dev.bodywork.models.Library;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openapitools.jackson.nullable.JsonNullable;

/** Models with the accessors that openapi-generator gives them. */
class GeneratedFormsTest extends OverForms {
  public static class Pet {
    private JsonNullable<String> nickName = JsonNullable.undefined();
    private Boolean _public;

    @JsonIgnore
    public String getNickName() {
      return nickName.orElse(null);
    }

    public void setNickName(String nickName) {
      this.nickName = JsonNullable.of(nickName);
    }

    @JsonProperty("nick_name")
    public JsonNullable<String> getNickName_JsonNullable() {
      return nickName;
    }

    @JsonProperty("nick_name")
    public void setNickName_JsonNullable(JsonNullable<String> nickName) {
      this.nickName = nickName;
    }

    @JsonProperty("public")
    public Boolean getPublic() {
      return _public;
    }

    @JsonProperty("public")
    public void setPublic(Boolean _public) {
      this._public = _public;
    }
  }

  record Patch(JsonNullable<Integer> age, JsonNullable<List<String>> tags) {}

  private static Pet pet() {
    Pet pet = new Pet();
    pet.setNickName("Rex");
    pet.setPublic(true);
    return pet;
  }

  @Test
  void aModelIsItsPropertiesOnce() {
    assertThat(sent(pet())).isEqualTo("nick_name=Rex&public=true");
    assertComesBack(pet());
  }

  @Test
  void soItIsLikeJson() {
    use(Library.JACKSON, FormCodec.builder().likeJson(true));

    assertThat(sent(pet()).split("&")).containsExactlyInAnyOrder("nick_name=Rex", "public=true");
    assertComesBack(pet());
    assertComesBack(new Patch(JsonNullable.of(3), JsonNullable.of(List.of("a"))));
  }

  @Test
  void undefinedIsAbsentAndNullIsNull() {
    Map<String, Object> form =
        Map.of("p", new Patch(JsonNullable.of(null), JsonNullable.undefined()));
    use(Library.JACKSON, FormCodec.builder().nullsAsEmpty(true));

    assertThat(sent(form)).isEqualTo("p.age=");
    assertThat(read("age=", Patch.class))
        .isEqualTo(new Patch(JsonNullable.of(null), JsonNullable.undefined()));
  }
}
