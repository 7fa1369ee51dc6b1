package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.bodywork.Codecs;
import feign.Feign;
import feign.Request;
import feign.RequestLine;
import feign.Response;
import feign.codec.DecodeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormReadingTest extends FormClientTest {
  record Token(
      @FormField("access_token") String token,
      @FormField("expires_in") int seconds,
      @FormField("openid.mode") Optional<String> mode,
      List<String> scope) {}

  record Line(String sku, int[] sizes) {}

  record Order(
      Map<String, Integer> counts, List<Line> lines, Instant at, DayOfWeek day, Order next) {}

  record Box<T>(T value) {}

  static class Base {
    private final Long id = null;
  }

  static class Bean extends Base {
    String kept = "default";
    private boolean on;

    public void setOn(boolean on) {
      this.on = !on;
    }
  }

  static final class Immutable {
    final String a;

    Immutable(String a) {
      this.a = a;
    }
  }

  record Shift(EnumSet<DayOfWeek> days, EnumMap<DayOfWeek, java.sql.Time> starts, Instant set) {}

  interface Api {
    @RequestLine("GET /")
    Shift shift();

    @RequestLine("GET /")
    Token token();

    @RequestLine("GET /")
    Order order();

    @RequestLine("GET /")
    Bean bean();

    @RequestLine("GET /")
    Immutable immutable();

    @RequestLine("GET /")
    Box<LocalDate> box();

    @RequestLine("GET /")
    Map<String, String> strings();

    @RequestLine("GET /")
    Map<String, List<String>> lists();

    @RequestLine("GET /")
    Map<String, Object> untyped();
  }

  private Api replying(String body) {
    server.reply(200, FORM, body);
    return client(Api.class);
  }

  @Test
  void readsARecordAndIgnoresUnknownNames() {
    assertThat(
            replying("access_token=a%2Bb+c&x=1&expires_in=60&openid.mode=id&scope=r&scope=w\r\n")
                .token())
        .isEqualTo(new Token("a+b c", 60, Optional.of("id"), List.of("r", "w")));
    assertThat(replying("expires_in=&access_token.x=1").token())
        .isEqualTo(new Token(null, 0, Optional.empty(), List.of()));
  }

  @Test
  void readsTheCollectionsAndDatesThatJsonReads() {
    server.reply(
        200,
        "application/x-www-form-urlencoded",
        "days=MONDAY&starts.MONDAY=09:30&set=2026-01-01T08:00%2B0800");
    Shift shift = client(Api.class).shift();

    assertThat(shift.days()).containsExactly(DayOfWeek.MONDAY);
    assertThat(shift.starts())
        .isEqualTo(Map.of(DayOfWeek.MONDAY, java.sql.Time.valueOf("09:30:00")));
    assertThat(shift.set()).isEqualTo("2026-01-01T00:00:00Z");
  }

  @Test
  void readsBeansAndGenericTypes() {
    Bean bean = replying("id=7&on=false").bean();

    assertThat(bean)
        .hasFieldOrPropertyWithValue("id", 7L)
        .hasFieldOrPropertyWithValue("kept", "default");
    assertThat(bean.on).as("set by the setter").isTrue();
    assertThat(replying("a=1").immutable().a).isEqualTo("1");
    assertThat(replying("value=2024-02-29").box().value()).isEqualTo(LocalDate.of(2024, 2, 29));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "counts.a=1&counts[b.c]=2&lines[1].sku=s&lines[1].sizes=1&lines[1].sizes=2&next.day=MONDAY",
        "counts[a]=1&counts[b.c]=2&lines[1][sku]=s&lines[1][sizes][]=1&lines[1][sizes][]=2&next[day]=monday",
        "counts%5Ba%5D=1&counts.b.c=2&lines[1].sizes[1]=2&lines[1].sizes[0]=1&lines[1].sku=s&next.day=MONDAY"
      })
  void readsEitherNesting(String body) {
    Order order = replying(body).order();

    assertThat(order.counts()).containsExactly(entry("a", 1), entry("b.c", 2));
    assertThat(order.lines().get(0)).isNull();
    assertThat(order.lines().get(1).sku()).isEqualTo("s");
    assertThat(order.lines().get(1).sizes()).containsExactly(1, 2);
    assertThat(order.next().day()).isEqualTo(DayOfWeek.MONDAY);
  }

  @Test
  void parsesAsTheUrlStandardSays() {
    assertThat(replying("&a&&=e&b==1&c=%&d=%4&f=%zz%41&g.h[i=%EF%BF%BD;j&").strings())
        .containsExactly(
            entry("a", ""),
            entry("", "e"),
            entry("b", "=1"),
            entry("c", "%"),
            entry("d", "%4"),
            entry("f", "%zzA"),
            entry("g.h[i", "\uFFFD;j"));
  }

  @Test
  void theValueTypeOfAMapDecidesItsShape() {
    assertThat(replying("a=1&a=2&b.c=3").lists())
        .isEqualTo(Map.of("a", List.of("1", "2"), "b.c", List.of("3")));
    assertThat(replying("a=1&a=2&b.c=3&d[]=4&e[0][f]=5&g=6").untyped())
        .isEqualTo(
            Map.of(
                "a",
                List.of("1", "2"),
                "b",
                Map.of("c", "3"),
                "d",
                List.of("4"),
                "e",
                List.of(Map.of("f", "5")),
                "g",
                "6"));
  }

  @Test
  void readsEachCharsetAndMark() {
    Api api = client(Api.class);

    server.reply(200, FORM + "; charset=ISO-8859-1", "a=%E9é".getBytes(ISO_8859_1));
    assertThat(api.strings()).containsExactly(entry("a", "éé"));
    server.reply(200, FORM + "; charset=Shift_JIS", "a=%83A");
    assertThat(api.strings()).containsExactly(entry("a", "ア"));
    server.reply(200, FORM, "a=%C3%A9é".getBytes(UTF_16));
    assertThat(api.strings()).containsExactly(entry("a", "éé"));
    server.reply(200, "text/plain", "\uFEFFa=%C3%A9é");
    assertThat(api.strings()).containsExactly(entry("a", "éé"));
  }

  @Test
  void aRegisteredReaderIsUsed() {
    FormCodec form =
        FormCodec.builder()
            .format(
                Instant.class,
                at -> "" + at.getEpochSecond(),
                text -> Instant.ofEpochSecond(Long.parseLong(text)))
            .build();
    server.reply(200, FORM, "at=60");

    assertThat(Feign.builder().decoder(form).target(Api.class, server.url()).order().at())
        .isEqualTo(Instant.ofEpochSecond(60));
  }

  @Test
  void saysWhatIsWrong() {
    assertThatThrownBy(() -> replying("expires_in=soon").token())
        .isInstanceOf(DecodeException.class)
        .hasMessage(
            "Api#token(): cannot read the 200 reply ("
                + FORM
                + ") as Token: field \"expires_in\": its text"
                + " is not a valid int. It begins: expires_in=soon");
    assertThatThrownBy(() -> replying("a=1&a=2").strings())
        .hasMessageContaining("\"a\": it comes 2 times");
    assertThatThrownBy(() -> replying("a=%E9").strings())
        .hasMessageContaining("from byte 2 on is not valid UTF-8");
    assertThatThrownBy(() -> replying("a=1&a.b=2").untyped())
        .hasMessageContaining("both a value and fields");
    assertThatThrownBy(() -> replying("lines.x=1").order()).hasMessageContaining("is not an index");
    assertThatThrownBy(() -> replying("next=1").order())
        .hasMessageContaining("nothing reads Order from text");
    assertThatThrownBy(() -> replying("\n<html>Sign in</html>").token())
        .hasMessageContainingAll("not like a urlencoded form", "Sign in");
  }

  @Test
  void noShortNameBreaksTheBinder() {
    Codecs codecs = Codecs.discover();
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      StringBuilder body = new StringBuilder("a");
      random.ints(random.nextInt(12), 0, 9).forEach(pick -> body.append("a0[].&=[]".charAt(pick)));
      Request request = Request.create(Request.HttpMethod.GET, "/", Map.of(), null, UTF_8, null);
      Response reply =
          Response.builder().status(200).request(request).body(body.toString(), UTF_8).build();
      try {
        assertThat((Map<?, ?>) codecs.read(reply, Map.class)).as("%s", body).isNotEmpty();
      } catch (DecodeException e) {
        assertThat(e).as("%s", body).hasMessageContaining("both a value and fields");
      }
    }
  }
}
