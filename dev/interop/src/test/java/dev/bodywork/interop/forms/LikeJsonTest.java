package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.annotations.SerializedName;
import com.squareup.moshi.FromJson;
import com.squareup.moshi.Json;
import com.squareup.moshi.ToJson;
import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.form.FormField;
import dev.bodywork.gson.GsonCodec;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.jackson3.Jackson3Codec;
import dev.bodywork.moshi.MoshiCodec;
import dev.bodywork.multipart.Part;
import dev.bodywork.testing.Loopback;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Each library is told, in its own way, to spell the same classes the same way. */
class LikeJsonTest {
  @AutoClose static final Loopback SERVER = new Loopback();

  private static final LocalDate DAY = LocalDate.of(2024, 2, 29);

  static final List<Named<BodyCodec>> LIBRARIES =
      List.of(
          Named.of(
              "Jackson 2",
              new JacksonCodec(
                  JacksonCodec.defaults()
                      .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                      .build())),
          Named.of(
              "Jackson 3",
              new Jackson3Codec(
                  Jackson3Codec.defaults()
                      .propertyNamingStrategy(
                          tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
                      .build())),
          Named.of(
              "Gson",
              new GsonCodec(
                  GsonCodec.defaults()
                      .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                      .registerTypeAdapter(
                          ShopId.class,
                          (JsonSerializer<ShopId>) (id, type, all) -> new JsonPrimitive(id.hex()))
                      .registerTypeAdapter(
                          ShopId.class,
                          (JsonDeserializer<ShopId>)
                              (json, type, all) -> new ShopId(json.getAsString()))
                      .create())),
          Named.of("Moshi", new MoshiCodec(MoshiCodec.defaults().add(new ShopIds()).build())));

  static final List<Named<BodyCodec>> JACKSONS = LIBRARIES.subList(0, 2);

  enum Stock {
    @JsonProperty("sold-out")
    @SerializedName("sold-out")
    @Json(name = "sold-out")
    SOLD_OUT
  }

  record ShopId(@JsonValue String hex) {}

  static final class ShopIds {
    @ToJson
    String write(ShopId id) {
      return id.hex();
    }

    @FromJson
    ShopId read(String hex) {
      return new ShopId(hex);
    }
  }

  record Line(@Json(name = "unit_price") BigDecimal unitPrice, List<Integer> sizes) {}

  record Order(
      @Json(name = "order_no") String orderNo,
      boolean paid,
      ShopId shop,
      List<Stock> stock,
      List<Line> lines,
      Map<String, Long> counts) {}

  record Upload(
      @Json(name = "cover_image") Path coverImage,
      @Json(name = "display_name") String displayName,
      Stock stock,
      Line line,
      @Json(name = "raw_bytes") byte[] rawBytes) {}

  static final class UploadBean {
    @Json(name = "display_name")
    public String displayName = "d";

    @Json(name = "extra_parts")
    public final List<Part> extraParts;

    UploadBean(List<Part> extraParts) {
      this.extraParts = Objects.requireNonNull(extraParts);
    }
  }

  record Inner(@FormField(skip = true) String secret, @Json(name = "due_on") LocalDate dueOn) {}

  record Own(@FormField("filter[id]") int orderNo, Stock stock, List<Inner> inner) {}

  static final class Paging {
    public int pageSize = 5;
    public List<String> sortBy = List.of("name");
  }

  static final class Filter {
    @JsonFormat(pattern = "yyyyMMdd")
    public LocalDate since = DAY;

    @JsonUnwrapped public Paging paging = new Paging();
    @JsonIgnore public Path cache = Path.of("cache");

    @JsonProperty("user.name")
    public String user = "k";

    private final Map<String, Object> extra = new LinkedHashMap<>();

    @JsonAnyGetter
    Map<String, Object> extra() {
      return extra;
    }

    @JsonAnySetter
    void extra(String name, Object value) {
      extra.put(name, value);
    }
  }

  private static final Line LINE = new Line(new BigDecimal("0.10000000000000000001"), List.of(1));
  private static final Order ORDER =
      new Order(
          "A \"1\" é\n\\",
          true,
          new ShopId("7f"),
          List.of(Stock.SOLD_OUT),
          List.of(LINE),
          Map.of("a.b", Long.MAX_VALUE));

  private static Echo echo(BodyCodec json) {
    return new Echo(SERVER, json, FormCodec.builder().likeJson(true));
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void formsAndQueriesHaveTheNamesAndTextOfJson(BodyCodec json) {
    Echo echo = echo(json);
    List<String> expected =
        List.of(
            "order_no=A \"1\" é\n\\",
            "paid=true",
            "shop=7f",
            "stock=sold-out",
            "lines[0].unit_price=0.10000000000000000001",
            "lines[0].sizes=1",
            "counts[a.b]=9223372036854775807");

    assertThat(echo.query(ORDER)).isEqualTo(expected);
    assertThat(echo.form(ORDER)).isEqualTo(expected);
    assertThat(echo.back(Order.class)).isEqualTo(ORDER);
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void soDoValuesOutsideAnObject(BodyCodec json) {
    Echo echo = echo(json);

    assertThat(echo.param(List.of(Stock.SOLD_OUT, new ShopId("%41"))))
        .containsExactly("q=sold-out", "q=%41");
    assertThat(echo.form(Map.of("mapKey", Map.of(Stock.SOLD_OUT, LINE))))
        .containsExactly(
            "mapKey.sold-out.unit_price=0.10000000000000000001", "mapKey.sold-out.sizes=1");
    assertThat(echo.parts(Map.of("shop", new ShopId("7f")))).containsExactly("shop=7f");
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void soDoParts(BodyCodec json, @TempDir Path folder) throws IOException {
    Echo echo = echo(json);
    Path cover = Files.writeString(folder.resolve("c.txt"), "cover");

    assertThat(echo.parts(new Upload(cover, "d", Stock.SOLD_OUT, LINE, "raw".getBytes(UTF_8))))
        .containsExactly(
            "display_name=d",
            "stock=sold-out",
            "line={\"unit_price\":0.10000000000000000001,\"sizes\":[1]}",
            "cover_image=cover",
            "raw_bytes=raw");
    Upload back = (Upload) echo.back(Upload.class);
    assertThat(back.coverImage()).hasContent("cover");
    Files.delete(back.coverImage());
    assertThat(back)
        .extracting(Upload::displayName, Upload::stock, Upload::line, Upload::rawBytes)
        .containsExactly("d", Stock.SOLD_OUT, LINE, "raw".getBytes(UTF_8));

    echo.parts(ORDER);
    assertThat(echo.back(Order.class)).isEqualTo(ORDER);
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void aBeanKeepsItsFilesWhileTheCodecWritesTheRest(BodyCodec json) {
    UploadBean bean = new UploadBean(List.of(Part.of("x")));

    assertThat(echo(json).parts(bean)).containsExactly("display_name=d", "extra_parts=x");
    assertThat(bean.extraParts).hasSize(1);
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void whatWasSaidOfFormsStillWins(BodyCodec json) {
    DateTimeFormatter basic = DateTimeFormatter.BASIC_ISO_DATE;
    FormCodec.Builder options =
        FormCodec.builder()
            .likeJson(true)
            .format(LocalDate.class, basic::format, text -> LocalDate.parse(text, basic));
    Echo echo = new Echo(SERVER, json, options);

    assertThat(echo.form(new Own(7, Stock.SOLD_OUT, List.of(new Inner("s", DAY)))))
        .containsExactly("filter[id]=7", "stock=sold-out", "inner[0].due_on=20240229");
    assertThat(echo.read(SERVER.last().text() + "&inner[0].secret=s", Own.class))
        .isEqualTo(new Own(7, Stock.SOLD_OUT, List.of(new Inner(null, DAY))));
  }

  @ParameterizedTest
  @FieldSource("JACKSONS")
  void jacksonsAnnotationsAllCount(BodyCodec json) {
    Echo echo = echo(json);
    Filter filter = new Filter();
    filter.since = DAY.plusDays(1);
    filter.paging.sortBy = List.of("age");
    filter.user = "u";
    filter.extra("colour", "red");

    assertThat(echo.form(filter))
        .containsExactlyInAnyOrder(
            "since=20240301", "page_size=5", "sort_by=age", "user.name=u", "colour=red");
    assertThat(echo.back(Filter.class))
        .usingRecursiveComparison()
        .ignoringFields("extra")
        .isEqualTo(filter);
    assertThat(((Filter) echo.read("colour=red", Filter.class)).extra())
        .containsEntry("colour", "red");
  }

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void whatDoesNotFitIsAnError(BodyCodec json) {
    Echo echo = echo(json);

    for (String form : List.of("stock=SOLD", "order_no=a&order_no=b", "lines[0].sizes=1.5")) {
      assertThatThrownBy(() -> echo.read(form, Order.class))
          .as(form)
          .isInstanceOf(DecodeException.class);
    }
    assertThatThrownBy(() -> echo.form(new ShopId("7f")))
        .isInstanceOf(EncodeException.class)
        .hasMessageContaining("does not write ShopId as an object");
    assertThatThrownBy(() -> echo.form(new Upload(Path.of("c"), "d", null, null, null)))
        .hasMessageContaining("cannot hold this Path");
  }

  record Box<T>(T content) {}

  record Secret(@FormField("n") String name, @FormField(skip = true) String token) {}

  @ParameterizedTest
  @FieldSource("LIBRARIES")
  void itAlsoWinsBehindATypeVariable(BodyCodec json) {
    Echo echo = echo(json);
    Type type = Generics.of(Box.class, Generics.of(Box.class, Secret.class));

    assertThat(echo.form(new Box<>(new Box<>(new Secret("k", "t")))))
        .containsExactly("content.content.n=k");
    assertThat(echo.back(type)).isEqualTo(new Box<>(new Box<>(new Secret("k", null))));
  }

  public static final class Computed {
    public final Iterator<String> once = List.of("a", "b").iterator();

    @FormField(skip = true)
    public String getAccessToken() {
      return "secret";
    }

    @FormField("n")
    public int getItemCount() {
      return 2;
    }
  }

  static final class Scattered {
    @JsonUnwrapped public Inner inner = new Inner("secret", DAY);
  }

  @ParameterizedTest
  @FieldSource("JACKSONS")
  void nothingIsSpentOrLeakedOnTheWay(BodyCodec json) {
    assertThat(echo(json).form(Map.of("c", new Computed())))
        .containsExactlyInAnyOrder("c.once=a", "c.once=b", "c.n=2");
    assertThatThrownBy(() -> echo(json).form(new Scattered()))
        .hasMessageContaining("Scattered.inner cannot be @JsonUnwrapped and also have");
  }

  @Test
  void itNeedsAJsonCodec() {
    assertThatThrownBy(() -> Codecs.of(FormCodec.builder().likeJson(true).build()))
        .hasMessageContaining("likeJson(true) needs a JSON codec");
  }
}
