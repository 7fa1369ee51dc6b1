package dev.bodywork.interop.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.bodywork.testing.Received;
import feign.CollectionFormat;
import feign.Headers;
import feign.Param;
import feign.QueryMap;
import feign.RequestLine;
import feign.codec.EncodeException;
import feign.form.FormProperty;
import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The rows of docs/migrating.md for forms and queries. */
class FormMigrationTest {
  private static final String FORM = "application/x-www-form-urlencoded";

  @RegisterExtension final Both<Api> both = new Both<>(Api.class);

  record Login(String user) {}

  static class Named {
    @FormProperty("user_id")
    public String userId = "k";
  }

  static class Ordered {
    public int z = 1;
    public int a = 2;
  }

  static class Derived extends Named {
    public int n = 1;
  }

  static class Hidden {
    private int secret = 1;
    public int n = 2;
  }

  static class Annotated {
    @JsonProperty("user_id")
    public String userId = "k";

    @JsonIgnore public int n = 1;
  }

  enum Size {
    BIG;

    @Override
    public String toString() {
      return "big";
    }
  }

  interface Api {
    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void map(Map<String, ?> form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM + "; charset=ISO-8859-1")
    void latin1(Map<String, ?> form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void record(Login form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void named(Named form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void ordered(Ordered form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void hidden(Hidden form);

    @RequestLine("POST /")
    @Headers("Content-Type: " + FORM)
    void annotated(Annotated form);

    @RequestLine("POST /")
    void undeclared(@Param("a") int a);

    @RequestLine(value = "POST /", collectionFormat = CollectionFormat.SSV)
    @Headers("Content-Type: " + FORM)
    void spaced(@Param("v") List<String> values);

    @RequestLine("GET /")
    void search(Login login);

    @RequestLine("GET /?at={at}")
    void since(@Param("at") ZonedDateTime at);

    @RequestLine("GET /")
    void queryMap(@QueryMap Map<String, ?> query);

    @RequestLine("POST /?q=1")
    void bodiless();
  }

  @Test
  void plainFieldsAndFormPropertyAreAlike() {
    assertBodies(field("a b&é*~"), "v=a+b%26%C3%A9*%7E", "v=a+b%26%C3%A9*%7E");
    assertBodies(field(List.of(1, 2)), "v=1&v=2", "v=1&v=2");
    assertBodies(api -> api.named(new Named()), "user_id=k", "user_id=k");
    assertBodies(api -> api.hidden(new Hidden()), "secret=1&n=2", "secret=1&n=2");
    assertBodies(field(List.of()), "", "");
  }

  @Test
  void noCharsetIsAdded() {
    assertThat(both.before(field(1)).header("Content-Type")).isEqualTo(FORM + "; charset=UTF-8");
    assertThat(both.after(field(1)).header("Content-Type")).isEqualTo(FORM);
  }

  @Test
  void undeclaredFieldsAreAForm() {
    assertBodies(api -> api.undeclared(1), "{\n  \"a\" : 1\n}", "a=1");
  }

  @Test
  void properties() {
    assertBodies(api -> api.record(new Login("k")), "", "user=k");
    assertBodies(api -> api.named(new Derived()), "n=1", "user_id=k&n=1");
    assertBodies(api -> api.ordered(new Ordered()), "a=2&z=1", "z=1&a=2");
    assertBodies(api -> api.annotated(new Annotated()), "userId=k&n=1", "user_id=k");
  }

  @Test
  void nestedAndAbsentValues() {
    assertBodies(field(new Login("k")), "v=Login%5Buser%3Dk%5D", "v.user=k");
    assertBodies(field(null), "v", "");
    assertBodies(field(Optional.of("k")), "v=Optional%5Bk%5D", "v=k");
  }

  @Test
  void scalars() {
    assertBodies(field(Size.BIG), "v=big", "v=BIG");
    assertBodies(field(new BigDecimal("1E+3")), "v=1E%2B3", "v=1000");
    assertThat(both.before(field(new Date(0))).text()).matches("v=(Thu\\+Jan|Wed\\+Dec).*");
    assertThat(both.after(field(new Date(0))).text()).isEqualTo("v=1970-01-01T00%3A00%3A00Z");
  }

  @Test
  void spaceSeparatedLists() {
    assertBodies(api -> api.spaced(List.of("a", "b")), "v=a%20b", "v=a+b");
  }

  @Test
  void aCharacterOutsideTheCharset() {
    assertThat(both.before(api -> api.latin1(Map.of("v", "€"))).text()).isEqualTo("v=%3F");
    assertThatThrownBy(() -> both.after.latin1(Map.of("v", "€")))
        .isInstanceOf(EncodeException.class);
  }

  @Test
  void aGetStaysAGet() {
    Consumer<Api> call = api -> api.search(new Login("k"));

    assertThat(line(both.before(call))).isEqualTo("POST /");
    assertThat(line(both.after(call))).isEqualTo("GET /?user=k");
  }

  @Test
  void queryValuesFollowTheFormRules() {
    ZonedDateTime at = ZonedDateTime.parse("2023-12-18T02:57+08:00[Asia/Shanghai]");

    assertThat(both.before(api -> api.since(at)).uri().getQuery())
        .isEqualTo("at=2023-12-18T02:57+08:00[Asia/Shanghai]");
    assertThat(both.after(api -> api.since(at)).uri().getQuery())
        .isEqualTo("at=2023-12-18T02:57:00+08:00");
    assertThat(line(both.before(api -> api.queryMap(Map.of("v", Size.BIG))))).endsWith("v=big");
    assertThat(line(both.after(api -> api.queryMap(Map.of("v", Size.BIG))))).endsWith("v=BIG");
  }

  @Test
  void textThatLooksEscaped() {
    Consumer<Api> call = api -> api.queryMap(Map.of("v", "%41"));

    assertThat(line(both.before(call))).endsWith("v=%41");
    assertThat(line(both.after(call))).endsWith("v=%2541");
  }

  @Test
  void aPostWithoutABodyHasALength() {
    assertThat(both.before(Api::bodiless).header("Content-Length")).isNull();
    assertThat(both.after(Api::bodiless).header("Content-Length")).isEqualTo("0");
  }

  private static Consumer<Api> field(Object value) {
    return api -> api.map(Collections.singletonMap("v", value));
  }

  private static String line(Received request) {
    return request.method() + " " + request.uri();
  }

  private void assertBodies(Consumer<Api> call, String before, String after) {
    String old = both.before(call).text().replace(System.lineSeparator(), "\n");
    assertThat(List.of(old, both.after(call).text())).containsExactly(before, after);
  }
}
