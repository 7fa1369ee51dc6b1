package dev.bodywork.spring.existing;

import dev.bodywork.spring.existing.Models.Aliased;
import dev.bodywork.spring.existing.Models.Colour;
import dev.bodywork.spring.existing.Models.Computed;
import dev.bodywork.spring.existing.Models.Derived;
import dev.bodywork.spring.existing.Models.Flagged;
import dev.bodywork.spring.existing.Models.Holder;
import dev.bodywork.spring.existing.Models.Item;
import dev.bodywork.spring.existing.Models.Renamed;
import dev.bodywork.spring.existing.Models.Search;
import dev.bodywork.spring.existing.Models.Since;
import dev.bodywork.spring.existing.Models.Size;
import dev.bodywork.spring.existing.Models.Sku;
import dev.bodywork.spring.existing.Models.Stock;
import feign.Request;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.cloud.openfeign.CollectionFormat;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.SpringQueryMap;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;

/** Everything that goes into the request line and the headers. */
@FeignClient(name = "shop", contextId = "queries", url = "${url}", path = "/items")
interface Queries {
  LocalDate DAY = LocalDate.of(2023, 12, 18);
  ZonedDateTime MOMENT = DAY.atTime(2, 57).atZone(ZoneId.of("Asia/Shanghai"));
  List<String> TEXTS =
      Arrays.asList(
          "plain", "a b", "a+b", "a&b=c", "a/b?c#d", "a,b", "café 東京", "50%", "%41", "{x}", "",
          null);

  @GetMapping
  String noPath();

  @PostMapping
  String postWithNoPath(@RequestParam String q);

  @RequestMapping("no-slash")
  String noVerb();

  @GetMapping("/${segment:placed}/")
  String placeholder();

  @GetMapping(path = "/fixed?a=1&b", params = "c=3", headers = "X-Fixed=yes")
  String fixed();

  @GetMapping(
      produces = {"application/json", "text/plain"},
      path = "/accept")
  String accepts();

  @GetMapping(path = "/typed", consumes = "application/json")
  String getWithConsumes();

  @RequestMapping(path = "/1", method = RequestMethod.HEAD)
  ResponseEntity<Void> head();

  @RequestMapping(path = "/1", method = RequestMethod.OPTIONS)
  String options();

  @DeleteMapping("/{id}")
  void delete(@PathVariable long id);

  @PutMapping("/{id}/touch")
  void put(@PathVariable("id") Long key);

  @PatchMapping("/{id}/touch")
  void patch(@PathVariable int id);

  @GetMapping("/elsewhere")
  String address(URI base, @RequestParam int n);

  @GetMapping("/timed")
  String timed(Request.Options options);

  @GetMapping("/q")
  String text(@RequestParam(name = "q", required = false, defaultValue = "unused") String text);

  @GetMapping("/{segment}/x")
  String segment(@PathVariable String segment);

  @GetMapping("/h")
  String header(@RequestHeader("X-Text") String text);

  @GetMapping("/c")
  String cookies(@CookieValue String session, @CookieValue int n);

  @GetMapping("/m/{colour}")
  String matrix(@MatrixVariable String colour);

  @GetMapping("/q")
  String object(@RequestParam Object v);

  @GetMapping("/q")
  String numbers(
      @RequestParam int i, @RequestParam Long l, @RequestParam boolean b, @RequestParam char c);

  @GetMapping("/q")
  String fraction(@RequestParam double v);

  @GetMapping("/q")
  String decimal(@RequestParam BigDecimal v);

  @GetMapping("/{id}")
  String identifiers(
      @PathVariable UUID id,
      @RequestParam Locale locale,
      @RequestParam Currency currency,
      @RequestParam Duration within);

  @GetMapping("/{colour}")
  String enums(
      @PathVariable Colour colour, @RequestParam Stock stock, @RequestHeader("X-Size") Size size);

  @GetMapping("/q")
  String valueObject(@RequestParam Sku sku);

  @GetMapping("/q")
  String day(@RequestParam LocalDate v);

  @GetMapping("/{v}")
  String dayInPath(@PathVariable LocalDate v);

  @GetMapping("/q")
  String instant(@RequestParam Instant v);

  @GetMapping("/q")
  String month(@RequestParam YearMonth v);

  @GetMapping("/q")
  String date(@RequestParam Date v);

  @GetMapping("/{day}")
  String patterns(
      @PathVariable @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate day,
      @RequestParam @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) OffsetDateTime at,
      @RequestParam @DateTimeFormat(pattern = "yyyy-MM-dd HH:mm") LocalDateTime local,
      @RequestParam @DateTimeFormat(pattern = "yyyyMMdd") List<LocalDate> days,
      @RequestHeader("X-Sum") @NumberFormat(pattern = "0000") BigDecimal sum);

  @GetMapping("/q")
  String optional(@RequestParam Optional<String> v);

  @GetMapping("/q")
  String optionalNumber(@RequestParam Optional<Integer> v);

  @GetMapping("/q")
  String list(@RequestParam List<String> v);

  @GetMapping("/q")
  String set(@RequestParam("ids[]") Set<Long> v);

  @GetMapping("/q")
  String enumList(@RequestParam List<Stock> v);

  @GetMapping("/q")
  @CollectionFormat(feign.CollectionFormat.CSV)
  String csv(@RequestParam List<String> v);

  @GetMapping("/q")
  String textArray(@RequestParam String[] v);

  @GetMapping("/q")
  String numberArray(@RequestParam int[] v);

  @GetMapping("/{ids}")
  String listInPath(@PathVariable List<Integer> ids);

  @GetMapping("/{ids}")
  String arrayInPath(@PathVariable Long[] ids);

  @GetMapping("/h")
  String listInHeader(@RequestHeader("X-Ids") List<Object> ids);

  @GetMapping("/q")
  String map(@RequestParam Map<String, ?> query);

  @GetMapping("/q")
  String multiValueMap(@RequestParam MultiValueMap<String, String> query);

  @GetMapping("/h")
  String headerMap(@RequestHeader Map<String, ?> headers);

  @GetMapping("/h")
  String httpHeaders(@RequestHeader HttpHeaders headers);

  @GetMapping("/q")
  String bean(@SpringQueryMap Object query);

  @GetMapping("/q")
  String search(@SpringQueryMap Search query, @RequestParam int page);

  @GetMapping("/q")
  String unannotated(Search query);

  @GetMapping("/q")
  String page(Pageable pageable);

  @GetMapping("/q")
  String searchPage(@SpringQueryMap Search query, Pageable pageable);

  @GetMapping("/q")
  String sort(Sort sort);

  @GetMapping("/q")
  String anything(Object value);

  default String firstPage() {
    return page(PageRequest.of(0, 1));
  }

  static void use(Run run) {
    Queries api = run.client(Queries.class);
    api.noPath();
    api.postWithNoPath("k");
    api.noVerb();
    api.placeholder();
    api.fixed();
    api.accepts();
    api.getWithConsumes();
    api.head();
    api.options();
    api.delete(7);
    api.put(7L);
    api.patch(7);
    api.address(run.address("/other"), 1);
    api.timed(
        new Request.Options() {
          @Override
          public String toString() {
            return "defaults";
          }
        });
    api.firstPage();
    api.cookies("s", 1);
    api.cookies("a%2Fb c=", 2);
    api.header("a%2Fb");
    api.matrix("red");
    for (String text : TEXTS) {
      api.text(text);
      api.optional(Optional.ofNullable(text));
      api.map(Collections.singletonMap("q", text));
      api.search(new Search(text, null), 1);
      if (text != null) {
        api.segment(text);
        api.header(text.replace("é 東京", "e"));
        api.list(List.of("first", text));
        api.valueObject(new Sku(text));
      }
    }
    useScalars(api);
    useCollections(api);
    useObjects(api);
  }

  private static void useScalars(Queries api) {
    api.numbers(-1, Long.MAX_VALUE, true, 'c');
    api.numbers(0, null, false, ' ');
    List.of(1.5, 3.0, 1e10).forEach(api::fraction);
    Stream.of("19.90", "1E+3").map(BigDecimal::new).forEach(api::decimal);
    api.identifiers(new UUID(1, 2), Locale.UK, Currency.getInstance("EUR"), Duration.ofMinutes(5));
    api.enums(Colour.RED, Stock.SOLD_OUT, Size.XL);
    api.day(DAY);
    api.day(null);
    api.dayInPath(DAY);
    api.instant(MOMENT.toInstant());
    api.month(YearMonth.from(DAY));
    api.date(new Date(0));
    api.patterns(
        DAY,
        MOMENT.toOffsetDateTime(),
        MOMENT.toLocalDateTime(),
        List.of(DAY, DAY),
        BigDecimal.TEN);
    api.optionalNumber(Optional.of(1));
    api.optionalNumber(Optional.empty());
    List.of("a b", 1, true, Colour.RED, List.of(1, 2)).forEach(api::object);
  }

  private static void useCollections(Queries api) {
    api.list(List.of());
    api.list(null);
    api.list(Arrays.asList("a", null));
    api.set(new TreeSet<>(List.of(1L, 2L)));
    api.enumList(List.of(Stock.SOLD_OUT));
    api.csv(List.of("a", "b c"));
    api.csv(List.of("a", "b,c"));
    api.textArray(new String[] {"a", "b"});
    api.numberArray(new int[] {1, 2});
    api.listInPath(List.of(1, 2));
    api.arrayInPath(new Long[] {1L, 2L});
    api.listInHeader(List.of(1, 2));
    api.listInHeader(List.of("a b", "c/d"));
    api.map(Map.of());
    api.multiValueMap(new LinkedMultiValueMap<>(Map.of("k", List.of("a", "b"))));
    api.headerMap(new TreeMap<>(Map.of("X-One", 1, "X-Two", List.of("a", "b"))));
    HttpHeaders headers = new HttpHeaders();
    headers.setBearerAuth("token");
    api.httpHeaders(headers);
  }

  private static void useObjects(Queries api) {
    for (Object value :
        List.of(
            1,
            1.5,
            true,
            DAY,
            Colour.RED,
            Stock.SOLD_OUT,
            Size.XL,
            List.of(1, 2),
            new Sku("k"),
            new Item("k", 1))) {
      api.map(Map.of("value", value));
      api.bean(new Holder(value));
    }
    api.search(new Search("k", 5), 2);
    api.unannotated(new Search("k", 5));
    api.bean(new Flagged());
    api.bean(new Since());
    api.bean(new Aliased());
    api.bean(new Computed());
    api.bean(new Derived());
    api.bean(new Renamed());
    api.bean(new Item("k", 1));
    Sort sort = Sort.by(Sort.Order.desc("name"), Sort.Order.asc("id").ignoreCase());
    Pageable page = PageRequest.of(2, 5, sort);
    api.page(page);
    api.page(Pageable.unpaged());
    api.searchPage(new Search("k", null), page);
    api.sort(sort);
    api.bean(page);
    api.bean(sort);
    api.anything(page);
  }
}
