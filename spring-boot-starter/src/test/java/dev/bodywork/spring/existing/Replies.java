package dev.bodywork.spring.existing;

import static dev.bodywork.spring.existing.Reply.JSON;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.spring.existing.Models.Envelope;
import dev.bodywork.spring.existing.Models.Item;
import dev.bodywork.spring.existing.Models.Job;
import dev.bodywork.spring.existing.Models.Mixed;
import dev.bodywork.spring.existing.Models.Pet;
import dev.bodywork.spring.existing.Models.Stock;
import feign.Response;
import java.io.File;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Page;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;

/** Every return type, against every kind of reply. */
@FeignClient(name = "replies", url = "${url}", dismiss404 = true)
interface Replies extends Resources<Item> {
  String ITEM = "{\"name\":\"café\",\"count\":1}";

  @GetMapping("/r")
  Item item();

  @GetMapping(path = "/r", produces = JSON)
  Item acceptedItem();

  @GetMapping("/r")
  Optional<Item> optionalItem();

  @GetMapping("/r")
  ResponseEntity<Item> itemEntity();

  @GetMapping("/r")
  Map<String, Object> map();

  @GetMapping("/r")
  Object object();

  @GetMapping("/r")
  String text();

  @GetMapping("/r")
  ResponseEntity<String> textEntity();

  @GetMapping("/r")
  byte[] bytes();

  @GetMapping("/r")
  Resource resource();

  @GetMapping("/r")
  Response response();

  @GetMapping("/r")
  void nothing();

  @GetMapping("/r")
  ResponseEntity<Void> voidEntity();

  @GetMapping("/r")
  List<Item> list();

  @GetMapping("/r")
  Set<String> set();

  @GetMapping("/r")
  Item[] array();

  @GetMapping("/r")
  ResponseEntity<List<Item>> listEntity();

  @GetMapping("/r")
  ResponseEntity<?> wildcardEntity();

  @GetMapping("/r")
  @SuppressWarnings("rawtypes")
  ResponseEntity rawEntity();

  @GetMapping("/r")
  HttpEntity<Item> httpEntity();

  @GetMapping("/r")
  ResponseEntity<Resource> resourceEntity();

  @GetMapping("/r")
  ResponseEntity<byte[]> bytesEntity();

  @GetMapping("/r")
  Optional<String> optionalText();

  @GetMapping("/r")
  Envelope<List<Item>> envelope();

  @GetMapping("/r")
  <T> Envelope<T> anyEnvelope();

  @GetMapping("/r")
  Envelope<?> wildcardEnvelope();

  @GetMapping("/r")
  Page<Item> page();

  @GetMapping("/r")
  Pet pet();

  @GetMapping("/r")
  Mixed mixed();

  @GetMapping("/r")
  ProblemDetail problem();

  @GetMapping("/r")
  Long number();

  @GetMapping("/r")
  int primitive();

  @GetMapping("/r")
  Boolean flag();

  @GetMapping("/r")
  BigDecimal decimal();

  @GetMapping("/r")
  Stock constant();

  @GetMapping("/r")
  UUID identifier();

  @GetMapping("/r")
  Void boxedNothing();

  @GetMapping("/r")
  Job job();

  @GetMapping("/r")
  File location();

  @GetMapping("/r")
  Iterable<Item> iterable();

  @GetMapping("/r")
  Optional<List<Item>> optionalList();

  static void use(Run run) {
    Replies api = run.client(Replies.class);
    common()
        .forEach(
            (name, reply) -> {
              run.answer(name, reply);
              api.item();
              api.acceptedItem();
              api.inherited();
              api.optionalItem();
              api.itemEntity();
              api.map();
              api.object();
              api.text();
              api.textEntity();
              api.bytes();
              api.resource();
              api.response();
              api.nothing();
              api.voidEntity();
            });
    useShapes(run, api);
    useScalars(run, api);
  }

  private static Map<String, Reply> common() {
    Map<String, Reply> replies = new LinkedHashMap<>();
    replies.put("json", Reply.json(ITEM));
    replies.put("json, 201", Reply.of(201, JSON + ";charset=UTF-8", ITEM));
    replies.put("json, vendor", Reply.of(200, "application/vnd.shop+json", ITEM));
    replies.put(
        "json, latin", new Reply(200, JSON + ";charset=ISO-8859-1", ITEM.getBytes(ISO_8859_1)));
    replies.put("json, more members", Reply.json("{\"name\":null,\"count\":\"1\",\"x\":[1.10]}"));
    replies.put("json, zipped", Reply.json(ITEM).zipped());
    replies.put("json, with a mark", Reply.json("\uFEFF" + ITEM));
    replies.put("json, twice", Reply.json(ITEM + " " + ITEM));
    replies.put("json, cut", Reply.json("{\"name\":"));
    replies.put("json, null", Reply.json("null"));
    replies.put("mislabelled text", Reply.of(200, "text/plain", ITEM));
    replies.put("mislabelled html", Reply.of(200, "text/html;charset=UTF-8", ITEM));
    replies.put("mislabelled nothing", Reply.of(200, null, ITEM));
    replies.put("html", Reply.of(200, "text/html", "<h1>Sign in</h1>"));
    replies.put("binary", new Reply(200, "image/png", new byte[] {(byte) 0x89, 'P'}));
    replies.put("empty 200", Reply.json(""));
    replies.put("empty 204", Reply.of(204, null, ""));
    replies.put("dismissed 404", Reply.of(404, JSON, ITEM));
    replies.put("304", Reply.of(304, null, ""));
    replies.put("400", Reply.of(400, "application/problem+json", "{\"title\":\"Bad\"}"));
    replies.put("500", Reply.of(500, "text/html", "<h1>Sorry</h1>"));
    replies.put("504", Reply.of(504, null, "", "Retry-After", "1"));
    return replies;
  }

  private static void useShapes(Run run, Replies api) {
    new TreeMap<>(
            Map.of(
                "items",
                Reply.json("[" + ITEM + "]"),
                "no items",
                Reply.json("[]"),
                "empty 204",
                Reply.of(204, null, "")))
        .forEach(
            (name, reply) -> {
              run.answer(name, reply);
              api.list();
              api.inheritedList();
              api.array();
              api.iterable();
              api.optionalList();
              api.listEntity();
              api.wildcardEntity();
              api.rawEntity();
              api.resourceEntity();
              api.bytesEntity();
              api.optionalText();
              api.boxedNothing();
            });
    run.answer("texts", Reply.json("[\"a\",\"a\"]"));
    api.set();
    run.answer("item", Reply.json(ITEM));
    api.httpEntity();
    run.answer("envelope", Reply.json("{\"code\":0,\"data\":[" + ITEM + "]}"));
    api.envelope();
    api.anyEnvelope();
    api.wildcardEnvelope();
    run.answer(
        "page",
        Reply.json("{\"content\":[" + ITEM + "],\"number\":1,\"size\":1,\"totalElements\":9}"));
    api.page();
    run.answer("dog", Reply.json("{\"kind\":\"dog\",\"name\":\"Rex\"}"));
    api.pet();
    run.answer(
        "mixed",
        Reply.json(
            "{\"full_name\":\"n\",\"day\":\"18.12.2023\",\"at\":1,\"sum\":1.50,\"hash\":\"AQ==\",\"stock\":\"sold-out\"}"));
    api.mixed();
    run.answer("problem", Reply.of(200, "application/problem+json", "{\"status\":409,\"more\":1}"));
    api.problem();
    run.answer("deep", Reply.json("{\"x\":" + "[".repeat(300) + "]".repeat(300) + ",\"count\":1}"));
    api.item();
    run.answer("moved", Reply.of(301, null, "", "Location", "/moved"), Reply.json(ITEM));
    api.item();
  }

  private static void useScalars(Run run, Replies api) {
    for (String body : List.of("7", "\"7\"", "null", "")) {
      run.answer("scalar " + body, Reply.json(body));
      api.number();
      api.primitive();
      api.decimal();
      api.text();
    }
    run.answer("job", Reply.json("{\"name\":\"j\",\"location\":\"absent.txt\"}"));
    api.job();
    run.answer("path", Reply.json("\"absent.txt\""));
    api.location();
    run.answer("true", Reply.json("true"));
    api.flag();
    run.answer("constant", Reply.json("\"sold-out\""));
    api.constant();
    run.answer("identifier", Reply.json("\"" + new UUID(1, 2) + "\""));
    api.identifier();
  }
}
