package dev.bodywork.spring.existing;

import dev.bodywork.spring.existing.Models.Aliased;
import dev.bodywork.spring.existing.Models.Backup;
import dev.bodywork.spring.existing.Models.Colour;
import dev.bodywork.spring.existing.Models.Derived;
import dev.bodywork.spring.existing.Models.Dog;
import dev.bodywork.spring.existing.Models.Draft;
import dev.bodywork.spring.existing.Models.Envelope;
import dev.bodywork.spring.existing.Models.Flagged;
import dev.bodywork.spring.existing.Models.Holder;
import dev.bodywork.spring.existing.Models.Item;
import dev.bodywork.spring.existing.Models.Job;
import dev.bodywork.spring.existing.Models.Mixed;
import dev.bodywork.spring.existing.Models.Pet;
import dev.bodywork.spring.existing.Models.Renamed;
import dev.bodywork.spring.existing.Models.Search;
import dev.bodywork.spring.existing.Models.Size;
import dev.bodywork.spring.existing.Models.Stock;
import dev.bodywork.spring.existing.Models.Upload;
import feign.form.FormData;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartFile;

/** Every kind of request body. It has no URL, so its calls go through the load balancer. */
@FeignClient("balanced")
interface Bodies {
  String FORM = "application/x-www-form-urlencoded";
  String MULTIPART = "multipart/form-data";

  @PostMapping("/b")
  String any(@RequestBody Object body);

  @PostMapping(path = "/b", consumes = Reply.JSON)
  String json(@RequestBody Object body);

  @PutMapping(path = "/b", consumes = "application/json;charset=UTF-8")
  String withCharset(Item body);

  @PostMapping(
      path = "/b",
      consumes = {"application/vnd.shop.v1+json", Reply.JSON})
  String vendor(Item body);

  @PostMapping(path = "/b", headers = "Content-Type=application/json")
  String typeInHeaders(Item body);

  @PostMapping(path = "/b", consumes = "*/*")
  String wildcard(Item body);

  @PostMapping("/b")
  String typeInMap(@RequestHeader Map<String, String> headers, Item body);

  @PatchMapping(path = "/b", consumes = "application/merge-patch+json")
  String patch(Map<String, Object> changes);

  @DeleteMapping("/b")
  String delete(@RequestBody List<Long> ids);

  @GetMapping(path = "/b", consumes = Reply.JSON)
  String getWithBody(@RequestBody Item body);

  @GetMapping("/b")
  String getWithList(@RequestBody List<Long> ids);

  @PostMapping("/b")
  String required(@RequestBody Item body);

  @PostMapping("/b")
  String notRequired(@RequestBody(required = false) Item body);

  @PostMapping("/b")
  String optional(@RequestBody Optional<Item> body);

  @PostMapping("/b")
  String mixed(Mixed body);

  @PostMapping("/b")
  String pet(Pet pet);

  @PostMapping("/b")
  String pets(List<Pet> pets);

  @PostMapping("/b")
  String generic(Envelope<List<Item>> body);

  @PostMapping("/b")
  String job(@RequestBody Job job);

  @PostMapping("/b")
  String paged(@RequestBody Item body, Pageable pageable, @RequestHeader("X-Id") int id);

  @PostMapping("/b")
  String text(@RequestBody String body);

  @PostMapping(path = "/b", consumes = Reply.JSON)
  String jsonText(@RequestBody String body);

  @PostMapping(path = "/b", consumes = "text/xml;charset=ISO-8859-1")
  String latinText(@RequestBody String body);

  @PostMapping(path = "/b", consumes = "text/csv")
  String csvText(@RequestBody String body);

  @PostMapping(path = "/b", consumes = "image/png")
  String image(@RequestBody byte[] body);

  @PostMapping("/b")
  String resource(@RequestBody Resource body);

  @PutMapping(path = "/b", consumes = "application/octet-stream")
  String octets(@RequestBody Resource body);

  @PostMapping(path = "/b", consumes = FORM)
  String form(Map<String, ?> fields);

  @PostMapping(path = "/b", consumes = FORM)
  String formBean(@RequestBody Search fields);

  @PostMapping(path = "/b", consumes = FORM)
  String formAliased(Aliased fields);

  @PostMapping(path = "/b", consumes = FORM)
  String formDerived(Derived fields);

  @PostMapping(path = "/b", consumes = FORM)
  String formFlagged(Flagged fields);

  @PostMapping(path = "/b", consumes = FORM)
  String formText(@RequestBody String encoded);

  @PostMapping(path = "/b", consumes = FORM)
  String formParams(@RequestParam String user);

  @PostMapping(path = "/b", consumes = FORM)
  String formParts(@RequestPart String user, @RequestPart Integer age);

  @PostMapping(path = "/b", consumes = FORM + ";charset=UTF-8")
  String formWithCharset(MultiValueMap<String, String> fields);

  @PostMapping("/b")
  String multiValue(MultiValueMap<String, ?> fields);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String file(
      @RequestPart("doc") MultipartFile file, @RequestPart String note, @RequestParam int n);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String files(@RequestPart List<MultipartFile> docs);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String fileArray(@RequestPart MultipartFile[] docs);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String formData(@RequestPart FormData doc);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String wholeFile(MultipartFile file);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String fileAsParam(@RequestParam MultipartFile doc);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String part(@RequestPart Object value);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String partMap(Map<String, ?> parts);

  @PostMapping(path = "/b", consumes = MULTIPART)
  String partBean(@RequestBody Holder parts);

  @PostMapping("/b")
  String undeclaredPart(@RequestPart String note);

  static void use(Run run) {
    Bodies api = run.client(Bodies.class);
    useJson(api, run.file("secret.txt"));
    useRaw(api, run.file("plan.txt"));
    useForms(api);
    useParts(api, run.file("plan.txt"));
    Item item = new Item("k", 1);
    run.answer("busy once", Reply.of(502, "text/plain", "busy"), Reply.OK);
    api.required(item);
    api.resource(new FileSystemResource(run.file("plan.txt")));
    for (int status : List.of(302, 303, 307)) {
      run.answer("moved " + status, Reply.of(status, null, "", "Location", "/moved"), Reply.OK);
      api.required(item);
    }
    run.answer("401", Reply.of(401, Reply.JSON, "{\"error\":\"stale\"}"));
    api.required(item);
  }

  private static void useJson(Bodies api, File secret) {
    Item item = new Item("café \"東京\"", 1);
    Mixed mixed =
        new Mixed(
            "n",
            null,
            Queries.DAY,
            Instant.EPOCH,
            new BigDecimal("1.50"),
            new byte[] {1},
            Stock.SOLD_OUT,
            Optional.of("o"));
    for (Object body :
        List.of(
            item,
            new Search("k", null),
            List.of(item, item),
            List.of(),
            new Item[] {item},
            Map.of(),
            Collections.singletonMap("absent", null),
            Map.of("hash", new Renamed()),
            7,
            true,
            Stock.SOLD_OUT,
            Queries.DAY,
            new UUID(1, 2),
            new Dog("Rex"),
            "text",
            new byte[] {1, 2},
            new Job("j", secret),
            new Backup("b", List.of(secret.toPath())),
            new Draft("d", secret),
            Map.of("location", secret),
            List.of(secret),
            new Holder(secret),
            secret)) {
      api.any(body);
      api.json(body);
    }
    api.mixed(mixed);
    api.withCharset(item);
    api.vendor(item);
    api.typeInHeaders(item);
    api.wildcard(item);
    api.typeInMap(Map.of("Content-Type", "application/vnd.shop.v2+json"), item);
    api.patch(Collections.singletonMap("name", null));
    api.delete(List.of(1L, 2L));
    api.getWithBody(item);
    api.getWithList(List.of(1L, 2L));
    api.required(null);
    api.required(new Item("large ".repeat(1000).strip(), 1));
    api.notRequired(null);
    api.optional(Optional.of(item));
    api.optional(Optional.empty());
    api.pet(new Dog("Rex"));
    api.pets(List.of(new Dog("Rex")));
    api.generic(new Envelope<>(0, List.of(item)));
    api.job(new Job("j", secret));
    api.job(new Job("j", null));
    api.paged(item, PageRequest.of(1, 2), 3);
  }

  private static void useRaw(Bodies api, File plan) {
    for (String text : List.of("café", "{\"a\":\"%41\"}", "")) {
      api.text(text);
      api.jsonText(text);
      api.latinText(text);
      api.csvText(text);
    }
    api.image(new byte[] {(byte) 0x89, 'P'});
    api.image(new byte[0]);
    for (Resource body :
        List.of(
            new FileSystemResource(plan),
            new ByteArrayResource(new byte[] {1}, "small"),
            new ByteArrayResource(new byte[2 << 20], "large"))) {
      api.resource(body);
      api.octets(body);
    }
    api.octets(new InputStreamResource(new ByteArrayInputStream(new byte[] {1}), "once"));
  }

  private static void useForms(Bodies api) {
    for (String text : Queries.TEXTS) {
      api.form(Collections.singletonMap("q", text));
    }
    for (Object value : List.of(1, true, Queries.DAY, Colour.RED, Size.XL, List.of("a", "b"))) {
      api.form(Map.of("q", value));
    }
    api.formBean(new Search("a b", null));
    api.formAliased(new Aliased());
    api.formDerived(new Derived());
    api.formFlagged(new Flagged());
    api.formText("a=1&b=%41");
    api.formParams("k");
    api.formParts("k", 7);
    MultiValueMap<String, String> fields = new LinkedMultiValueMap<>();
    fields.addAll("k", List.of("a b", "é"));
    api.form(fields);
    api.formWithCharset(fields);
    api.multiValue(fields);
  }

  private static void useParts(Bodies api, File plan) {
    Upload one = new Upload("doc", "café.txt", "text/plain", "one");
    Upload two = new Upload("doc", "2.png", "image/png", "");
    api.file(one, "née", 1);
    api.file(null, "alone", 1);
    api.files(List.of(one, two));
    api.fileArray(new MultipartFile[] {one, two});
    api.wholeFile(one);
    api.wholeFile(new Upload("doc", null, null, "nameless"));
    api.formData(
        new FormData("text/csv", "a.csv", new byte[] {'1'}) {
          @Override
          public String toString() {
            return getFileName();
          }
        });
    api.fileAsParam(one);
    api.undeclaredPart("k");
    for (Object value :
        List.of(
            "a b",
            7,
            true,
            List.of("a", "b"),
            Colour.RED,
            new byte[] {1},
            plan,
            one,
            new Search("k", null))) {
      api.part(value);
      api.partMap(Map.of("value", value));
      api.partBean(new Holder(value));
    }
    api.multiValue(new LinkedMultiValueMap<>(Map.of("doc", List.of(new FileSystemResource(plan)))));
  }
}
