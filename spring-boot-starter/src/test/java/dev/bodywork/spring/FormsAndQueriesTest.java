package dev.bodywork.spring;

import static dev.bodywork.spring.RequestController.BOUND;
import static dev.bodywork.spring.Samples.DAY;
import static dev.bodywork.spring.Samples.META;
import static dev.bodywork.spring.Samples.MOMENT;
import static dev.bodywork.spring.Samples.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.AlwaysEncodeBody;
import dev.bodywork.graphql.Query;
import dev.bodywork.graphql.Variable;
import dev.bodywork.spring.Samples.Line;
import dev.bodywork.spring.Samples.Meta;
import dev.bodywork.spring.Samples.Order;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.cloud.openfeign.CollectionFormat;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.FeignFormatterRegistrar;
import org.springframework.cloud.openfeign.SpringQueryMap;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Sort;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

class FormsAndQueriesTest {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String ISO = "2023-12-18T02%3A57%3A00%2B08%3A00";
  private static final ConfigurableApplicationContext APP = Apps.start(Clients.class);

  private final Api api = APP.getBean(Api.class);

  @EnableFeignClients(clients = Api.class)
  static class Clients {
    @Bean
    FeignFormatterRegistrar months() {
      return registry ->
          registry.addConverter(YearMonth.class, String.class, month -> month.getMonth().name());
    }
  }

  @FeignClient(name = "forms", url = "${url}")
  interface Api {
    @PostMapping("/json")
    String json(@RequestBody Meta meta);

    @PostMapping("/raw")
    String optional(@RequestBody(required = false) Meta meta);

    @PostMapping(path = "/raw", consumes = "application/x-ndjson")
    String lazy(@RequestBody Stream<Line> lines);

    @AlwaysEncodeBody
    @PostMapping("/raw")
    String several(String sku, int count, @RequestParam String ignored);

    @PostMapping(path = "/order", consumes = FORM)
    String form(@RequestBody Order order);

    @PostMapping(path = "/raw", consumes = FORM)
    @CollectionFormat(feign.CollectionFormat.CSV)
    String csv(@RequestBody Map<String, ?> form);

    @PostMapping("/raw")
    String multiValue(@RequestBody MultiValueMap<String, String> form);

    @GetMapping("/order")
    String queryMap(@SpringQueryMap Order order);

    @GetMapping("/order")
    String unannotated(Order order);

    @GetMapping("/query")
    String map(@RequestParam Map<String, ?> query);

    @GetMapping("/dates/{day}")
    String dates(
        @PathVariable LocalDate day,
        @RequestParam ZonedDateTime at,
        @RequestHeader("X-Since") ZonedDateTime since);

    @GetMapping("/query")
    String scalars(
        @RequestParam ZonedDateTime at,
        @RequestParam Date old,
        @RequestParam BigDecimal sum,
        @RequestParam Optional<LocalDate> day);

    @GetMapping("/query")
    String chosen(
        @RequestParam @DateTimeFormat(pattern = "dd.MM.yyyy") ZonedDateTime at,
        @RequestParam YearMonth month);

    @GetMapping("/query")
    @CollectionFormat(feign.CollectionFormat.CSV)
    String days(@RequestParam List<LocalDate> days);

    @GetMapping("/dates/2023-12-18")
    String headers(@RequestParam ZonedDateTime at, @RequestHeader HttpHeaders headers);

    @PostMapping("/field")
    String texts(@RequestParam String... v);

    @GetMapping("/query")
    String text(@RequestParam String q, @RequestParam @NumberFormat(pattern = "000") int n);

    @GetMapping("/query")
    String sorted(Sort sort);

    @Query
    Line line(@Variable("id") int id);

    @GetMapping("/query")
    String array(@RequestParam LocalDate[] days);
  }

  @AfterAll
  static void stop() {
    APP.close();
  }

  @Test
  void runsOnTheBootThatTheBuildAskedFor() {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("expected.boot"));
  }

  @Test
  void anObjectIsJson() {
    assertThat(api.json(META)).isEqualTo(BOUND);
  }

  @Test
  void aBodyThatIsNotRequiredMayBeNull() {
    assertThat(api.optional(null)).isEqualTo("null ");
  }

  @Test
  void writesAStream() {
    assertThat(api.lazy(Stream.of(new Line("k", 1))))
        .isEqualTo("application/x-ndjson {\"sku\":\"k\",\"count\":1}\n");
  }

  @Test
  void takesSeveralBodyParameters() {
    assertThat(api.several("k", 1, "q")).isEqualTo("application/json {\"sku\":\"k\",\"count\":1}");
  }

  @Test
  void springBindsANestedFormAndQuery() {
    assertThat(api.form(ORDER)).isEqualTo("POST");
    assertThat(api.queryMap(ORDER)).isEqualTo("GET");
    assertThat(api.unannotated(ORDER)).isEqualTo("GET");
  }

  @Test
  void followsSpringsCollectionFormat() {
    assertThat(api.csv(Map.of("tags", List.of("one", "two")))).isEqualTo(FORM + " tags=one%2Ctwo");
    assertThat(api.days(List.of(DAY, DAY.plusDays(1)))).isEqualTo("days=2023-12-18%2C2023-12-19");
  }

  @Test
  void aMultiValueMapIsAFormAsInSpring() {
    MultiValueMap<String, String> form = new LinkedMultiValueMap<>();
    form.addAll("k", List.of("a b", "c"));

    assertThat(api.multiValue(form)).isEqualTo(FORM + " k=a+b&k=c");
  }

  @Test
  void datesAreIsoWhereverTheyGo() {
    assertThat(api.dates(DAY, MOMENT, MOMENT)).isEqualTo(BOUND);
    assertThat(api.map(Map.of("at", MOMENT))).isEqualTo("at=" + ISO);
    assertThat(api.array(new LocalDate[] {DAY, DAY})).isEqualTo("days=2023-12-18&days=2023-12-18");
    assertThat(api.scalars(MOMENT, new Date(0), new BigDecimal("1E+3"), Optional.of(DAY)))
        .isEqualTo("at=" + ISO + "&old=1970-01-01T00%3A00%3A00Z&sum=1000&day=2023-12-18");
    assertThat(api.scalars(null, null, null, Optional.empty())).isEqualTo("null");
  }

  @Test
  void httpHeadersAreAHeaderMap() {
    HttpHeaders headers = new HttpHeaders();
    headers.add("X-Since", "2023-12-18T02:57:00+08:00");

    assertThat(api.headers(MOMENT, headers)).isEqualTo(BOUND);
  }

  @Test
  void textInAQueryStaysText() {
    assertThat(api.text("%41", 7)).isEqualTo("q=%2541&n=007");
    assertThat(api.texts("a,b", Samples.AWKWARD)).endsWith(" [a,b, " + Samples.AWKWARD + "]");
    assertThat(api.texts("a", "b")).isEqualTo("v=a&v=b [a, b]");
  }

  @Test
  void aSortIsLeftToSpringsEncoder() {
    assertThat(api.sorted(Sort.by("name"))).isEqualTo("sort=name%2CASC");
  }

  @Test
  void graphQlSharesTheInterface() {
    assertThat(api.line(1)).isEqualTo(new Line("k", 1));
  }

  @Test
  void theApplicationsOwnFormatsWin() {
    assertThat(api.chosen(MOMENT, YearMonth.of(2023, 12)))
        .isEqualTo("at=18.12.2023&month=DECEMBER");
  }
}
