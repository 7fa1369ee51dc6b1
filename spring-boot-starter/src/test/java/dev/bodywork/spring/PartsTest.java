package dev.bodywork.spring;

import static dev.bodywork.spring.RequestController.BOUND;
import static dev.bodywork.spring.Samples.AWKWARD;
import static dev.bodywork.spring.Samples.DAY;
import static dev.bodywork.spring.Samples.META;
import static dev.bodywork.spring.Samples.MOMENT;
import static dev.bodywork.spring.Samples.PNG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.bodywork.spring.Samples.Meta;
import dev.bodywork.spring.existing.Models.Upload;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.cloud.openfeign.CollectionFormat;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.InputStreamResource;
import org.springframework.core.io.Resource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.multipart.MultipartFile;

class PartsTest {
  private static final String MULTIPART = "multipart/form-data";
  private static final ConfigurableApplicationContext APP = Apps.start(Clients.class);

  private final Api api = APP.getBean(Api.class);
  private final MultipartFile image = Uploaded.of("café.png", "image/png", PNG);
  private final MultipartFile one = Uploaded.text("1.txt", "one");
  private final MultipartFile two = Uploaded.text("2.txt", "two");

  @TempDir Path folder;

  @EnableFeignClients(clients = Api.class)
  static class Clients {}

  record Document(Meta meta, List<Meta> history, String note, ZonedDateTime at, Resource file) {}

  record Attached(MultipartFile doc, @JsonIgnore File scratch) {}

  record Located(MultipartFile doc, File location) {}

  @FeignClient(name = "parts", url = "${url}")
  interface Api {
    @PostMapping(path = "/document", consumes = MULTIPART)
    String declared(
        @RequestPart Meta meta,
        @RequestPart List<Meta> history,
        @RequestPart String note,
        @RequestParam ZonedDateTime at,
        @RequestPart MultipartFile file);

    @PostMapping("/document")
    String undeclared(
        @RequestPart Meta meta,
        @RequestPart List<Meta> history,
        @RequestPart String note,
        @RequestPart ZonedDateTime at,
        @RequestPart Path file);

    @PostMapping(path = "/document", consumes = MULTIPART)
    String object(@RequestBody Document document);

    @PostMapping(path = "/files", consumes = MULTIPART)
    List<String> list(@RequestPart List<MultipartFile> doc);

    @PostMapping(path = "/files", consumes = "multipart/form-data; charset=UTF-8")
    List<String> resources(@RequestPart Resource... doc);

    @PostMapping("/files")
    List<String> asParameter(@RequestParam List<MultipartFile> doc);

    @PostMapping(path = "/files", consumes = MULTIPART)
    List<String> wholeFile(MultipartFile file);

    @PostMapping(path = "/files", consumes = MULTIPART)
    List<String> wholeArray(MultipartFile[] files);

    @PostMapping("/files")
    List<String> map(MultiValueMap<String, ?> parts);

    @PostMapping("/files")
    List<String> implied(@RequestBody Object body);

    @PostMapping("/raw")
    String raw(@RequestBody Resource body);

    @PostMapping(path = "/field", consumes = MULTIPART)
    String patterns(
        @RequestPart @DateTimeFormat(pattern = "dd.MM.yy") LocalDate v,
        @RequestParam @DateTimeFormat(pattern = "yyyy") LocalDate year);

    @PostMapping("/field")
    @CollectionFormat(feign.CollectionFormat.PIPES)
    String joined(@RequestPart List<Integer> v);
  }

  @AfterAll
  static void stop() {
    APP.close();
  }

  @Test
  void sendsJsonTextAndFileParts() {
    assertThat(api.declared(META, List.of(META, META), AWKWARD, MOMENT, image)).isEqualTo(BOUND);
  }

  @Test
  void partsNeedNoConsumes() throws IOException {
    Path file = Files.write(folder.resolve("café.png"), PNG);

    assertThat(api.undeclared(META, List.of(META, META), AWKWARD, MOMENT, file)).isEqualTo(BOUND);
  }

  @Test
  void anObjectBodyGivesOnePartForEachProperty() {
    Document document =
        new Document(META, List.of(META, META), AWKWARD, MOMENT, image.getResource());

    assertThat(api.object(document)).isEqualTo(BOUND);
  }

  @Test
  void anUploadImpliesAMultipartButNeverForALocalFile() throws IOException {
    File local = Files.writeString(folder.resolve("local.txt"), "private").toFile();

    assertThat(api.implied(new Attached(one, local))).containsExactly("1.txt text/x-note one");
    assertThatThrownBy(
            () -> api.implied(new Located(new Upload("doc", "1.txt", null, "one"), local)))
        .isInstanceOf(EncodeException.class);
  }

  @Test
  void filesRepeatTheirNameInOrder() {
    List<String> both = List.of("1.txt text/x-note one", "2.txt text/x-note two");

    assertThat(api.list(List.of(one, two))).isEqualTo(both);
    assertThat(api.asParameter(List.of(one, two))).isEqualTo(both);
    assertThat(api.wholeArray(new MultipartFile[] {one, two})).isEqualTo(both);
    assertThat(api.wholeFile(one)).isEqualTo(both.subList(0, 1));
    assertThat(api.list(List.of())).isEmpty();
  }

  @Test
  void aFileWithABadTypeOrNoNameStillArrives() {
    byte[] x = {'x'};
    List<MultipartFile> files =
        List.of(Uploaded.of("a.png", "nonsense", x), Uploaded.of(null, null, x));

    assertThat(api.list(files))
        .containsExactly("a.png image/png x", "doc application/octet-stream x");
  }

  @Test
  void sendsEveryKindOfResource() throws IOException {
    Resource file = new FileSystemResource(Files.writeString(folder.resolve("f.png"), "file"));
    Resource bytes = new ByteArrayResource("bytes".getBytes(UTF_8));
    Resource stream =
        new InputStreamResource(new ByteArrayInputStream("stream".getBytes(UTF_8))) {
          @Override
          public String getFilename() {
            return "s.pdf";
          }
        };

    assertThat(api.resources(file, bytes, stream))
        .containsExactly(
            "f.png image/png file",
            "doc application/octet-stream bytes",
            "s.pdf application/pdf stream");
    assertThat(api.raw(file)).isEqualTo("image/png file");
  }

  @Test
  void aMissingResourceIsNamed() {
    Path absent = folder.resolve("absent");

    assertThatThrownBy(() -> api.resources(new FileSystemResource(absent)))
        .isInstanceOf(EncodeException.class)
        .hasMessage(
            "Api#resources(Resource[]), parameter 1 \"doc\": the file [%s] does not exist or"
                + " cannot be read.",
            absent);
  }

  @Test
  void anEntityInAMapIsAPartWithItsHeaders() {
    HttpHeaders headers = new HttpHeaders();
    headers.setContentType(MediaType.valueOf("text/csv"));
    headers.setContentDispositionFormData("doc", "rows.csv");
    MultiValueMap<String, Object> parts = new LinkedMultiValueMap<>();
    parts.add("doc", new HttpEntity<>("a,b", headers));
    parts.add("doc", one);

    assertThat(api.map(parts)).containsExactly("rows.csv text/csv a,b", "1.txt text/x-note one");
  }

  @Test
  void formatAnnotationsApplyBesideParts() {
    assertThat(api.patterns(DAY, DAY)).isEqualTo("year=2023 [18.12.23]");
    assertThat(api.joined(List.of(1, 2))).isEqualTo("null [1|2]");
  }
}
