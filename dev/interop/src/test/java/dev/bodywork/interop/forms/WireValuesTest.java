package dev.bodywork.interop.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.bodywork.form.FormCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.testing.Loopback;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Enums and ids whose JSON value is also their text. */
class WireValuesTest {
  @AutoClose static final Loopback SERVER = new Loopback();

  private final Echo echo = new Echo(SERVER, new JacksonCodec(), FormCodec.builder());

  enum Stock {
    SOLD_OUT("sold-out"),
    LOW("low") {};

    private final String value;

    Stock(String value) {
      this.value = value;
    }

    @JsonValue
    public String getValue() {
      return value;
    }

    @Override
    public String toString() {
      return value;
    }
  }

  enum Level {
    NUMBER_1(1);

    @JsonValue private final int value;

    Level(int value) {
      this.value = value;
    }

    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  enum OnlyJson {
    DARK_RED;

    @JsonValue
    String value() {
      return "dark-red";
    }
  }

  enum OnlyText {
    DARK_RED;

    @Override
    public String toString() {
      return "Dark red";
    }
  }

  record ShopId(@JsonValue String hex) {
    @Override
    public String toString() {
      return hex;
    }
  }

  record Sku(int number) {
    @JsonCreator
    static Sku parse(String text) {
      return new Sku(Integer.parseInt(text.substring(1)));
    }

    @JsonValue
    @Override
    public String toString() {
      return "#" + number;
    }
  }

  record Unspoken(@JsonValue String hex) {}

  record Search(Stock stock, List<Stock> also, Level level, ShopId shop, List<Sku> skus) {}

  record Others(OnlyJson json, OnlyText text, Unspoken id) {}

  private static final Search SEARCH =
      new Search(
          Stock.SOLD_OUT,
          List.of(Stock.LOW),
          Level.NUMBER_1,
          new ShopId("7f"),
          List.of(new Sku(2)));

  @Test
  void theyAreThatTextInFormsAndQueries() {
    List<String> expected = List.of("stock=sold-out", "also=low", "level=1", "shop=7f", "skus=#2");

    assertThat(echo.query(SEARCH)).isEqualTo(expected);
    assertThat(echo.form(SEARCH)).isEqualTo(expected);
    assertThat(echo.back(Search.class)).isEqualTo(SEARCH);
    assertThat(echo.param(Stock.SOLD_OUT)).containsExactly("q=sold-out");
    assertThat(echo.form(Map.of(new ShopId("7f"), Map.of(Stock.SOLD_OUT, 1))))
        .containsExactly("7f.sold-out=1");
  }

  @Test
  void inAPartAnEnumIsThatTextAndAnIdStaysJson() {
    assertThat(echo.parts(SEARCH))
        .containsExactly("stock=sold-out", "also=low", "level=1", "shop=\"7f\"", "skus=[\"#2\"]");
    assertThat(echo.back(Search.class)).isEqualTo(SEARCH);
  }

  @Test
  void othersKeepTheirNamesAndFields() {
    assertThat(echo.form(new Others(OnlyJson.DARK_RED, OnlyText.DARK_RED, new Unspoken("7f"))))
        .containsExactly("json=DARK_RED", "text=DARK_RED", "id.hex=7f");
    assertThatThrownBy(() -> echo.read("id=7f", Others.class))
        .hasMessageContaining("nothing reads Unspoken from text");
  }

  @Test
  void aReplyMayStillUseNamesAndFields() {
    assertThat(echo.read("stock=SOLD_OUT&shop.hex=7f", Search.class))
        .isEqualTo(new Search(Stock.SOLD_OUT, List.of(), null, new ShopId("7f"), List.of()));
  }
}
