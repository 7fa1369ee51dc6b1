package dev.bodywork.moshi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.squareup.moshi.JsonAdapter;
import com.squareup.moshi.JsonReader;
import com.squareup.moshi.JsonWriter;
import dev.bodywork.json.internal.ValueReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick way through {@link MoshiReader} must give what the full check gives, in every case. */
class QuickReadingTest {
  private static final String TEXT =
      """
      {"name":"Café \\"No. 1\\" \\\\ \\u00e9","on":true,"off":false,"none":null,"n":[1,-2.5E3,0],\
      "skipped":{"a":[true,null,{"b":"True story"}],"c":"x\\ny"},"mail":"a_b@example.org"}""";
  private static final String PLAIN = TEXT.replace("True story", "A story");
  private static final String SYMBOLS = "\"\\'{}[],: \t\n\r\0\u001fTRUEFALSNtruefalsn/0.é";

  record Item(String name, boolean on, List<Double> n) {}

  @ParameterizedTest
  @ValueSource(classes = {Object.class, Item.class})
  void damagedTextGivesTheSameValueOrError(Class<?> type) {
    ValueReader quick = reader(type, 250, true);
    ValueReader full = reader(type, 250, false);
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 20_000; i++) {
      String text = damaged(i % 4 == 0 ? TEXT : PLAIN, random);
      String expected = outcome(full, text);

      assertThat(outcome(quick, text)).as(text).isEqualTo(expected);
      refused += expected.startsWith("refused") ? 1 : 0;
    }
    assertThat(refused).isBetween(2_000, 18_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 250, 255})
  void nestingIsRefusedJustPastTheLimitEvenWhereItIsSkipped(int limit) {
    ValueReader quick = reader(Item.class, limit, true);

    assertThat(outcome(quick, nested(limit))).isEqualTo("Item[name=null, on=false, n=null]");
    assertThat(outcome(quick, nested(limit + 1))).contains("limit of " + limit + " levels");
  }

  @Test
  void usualTextIsReadOnceAndWithinSpareLevels() throws IOException {
    List<String> paths = new ArrayList<>();
    JsonAdapter<Object> noting =
        new JsonAdapter<>() {
          @Override
          public Object fromJson(JsonReader in) throws IOException {
            paths.add(in.getPath());
            return in.readJsonValue();
          }

          @Override
          public void toJson(JsonWriter out, Object value) {
            throw new UnsupportedOperationException();
          }
        };
    byte[] bytes = (PLAIN + "\r\n").getBytes(UTF_8);

    new MoshiReader(noting, new Nesting(253), true).read(bytes, 0, bytes.length);
    new MoshiReader(noting, new Nesting(253), false).read(bytes, 0, bytes.length);

    assertThat(paths).containsExactly("$[0][0]", "$");
  }

  private static ValueReader reader(Class<?> type, int limit, boolean quick) {
    return new MoshiBinder(MoshiCodec.defaults().build(), limit, quick).reader(type);
  }

  private static String nested(int levels) {
    return " ".repeat(5000) + "{\"x\":" + "[".repeat(levels - 1) + "]".repeat(levels - 1) + "}";
  }

  private static String damaged(String whole, Random random) {
    StringBuilder text = new StringBuilder(" ".repeat(random.nextInt(8))).append(whole);
    for (int edits = random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      char symbol = SYMBOLS.charAt(random.nextInt(SYMBOLS.length()));
      switch (random.nextInt(5)) {
        case 0 -> text.setCharAt(at, Character.toUpperCase(text.charAt(at)));
        case 1 -> text.setCharAt(at, symbol);
        case 2 -> text.insert(at, symbol);
        case 3 -> text.append(symbol);
        default -> text.deleteCharAt(at);
      }
    }
    return text.toString();
  }

  /** The text lies within a longer array, as an element of a lazy reply does. */
  private static String outcome(ValueReader reader, String text) {
    byte[] bytes = ("t" + text + "]").getBytes(UTF_8);
    try {
      return String.valueOf(reader.read(bytes, 1, bytes.length - 2));
    } catch (IOException e) {
      return "refused: " + e.getMessage();
    }
  }
}
