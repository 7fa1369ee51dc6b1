package dev.bodywork.spring;

import static dev.bodywork.spring.Samples.AWKWARD;
import static dev.bodywork.spring.Samples.DAY;
import static dev.bodywork.spring.Samples.META;
import static dev.bodywork.spring.Samples.MOMENT;
import static dev.bodywork.spring.Samples.ORDER;
import static dev.bodywork.spring.Samples.PNG;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bodywork.spring.Samples.Meta;
import dev.bodywork.spring.Samples.Order;
import dev.bodywork.testing.Bytes;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Asserts what Spring MVC bound, or describes it for the test to assert. */
@RestController
class RequestController {
  static final String BOUND = "bound";

  @ExceptionHandler
  ResponseEntity<String> mismatch(AssertionError error) {
    return ResponseEntity.status(422).body(error.getMessage());
  }

  @PostMapping(path = "/json", consumes = "application/json")
  String json(@RequestBody Meta meta) {
    assertThat(meta).isEqualTo(META);
    return BOUND;
  }

  @PostMapping(path = "/document", consumes = "multipart/form-data")
  String document(
      @RequestPart Meta meta,
      @RequestPart List<Meta> history,
      @RequestParam String note,
      @RequestParam ZonedDateTime at,
      @RequestPart MultipartFile file)
      throws IOException {
    assertThat(meta).isEqualTo(META);
    assertThat(history).containsExactly(META, META);
    assertThat(note).isEqualTo(AWKWARD);
    assertThat(at).isEqualTo(MOMENT);
    assertThat(file.getOriginalFilename()).isEqualTo("café.png");
    assertThat(file.getContentType()).isEqualTo("image/png");
    assertThat(file.getBytes()).isEqualTo(PNG);
    return BOUND;
  }

  @PostMapping(path = "/files", consumes = "multipart/form-data")
  List<String> files(@RequestPart(required = false) List<MultipartFile> doc) throws IOException {
    List<String> seen = new ArrayList<>();
    for (MultipartFile file : doc == null ? List.<MultipartFile>of() : doc) {
      String text = new String(file.getBytes(), UTF_8);
      seen.add(file.getOriginalFilename() + " " + file.getContentType() + " " + text);
    }
    return seen;
  }

  @PostMapping(path = "/large", consumes = "multipart/form-data")
  String large(@RequestPart MultipartFile file, HttpServletRequest request) throws IOException {
    assertThat(request.getContentLengthLong()).isGreaterThan(file.getSize());
    try (InputStream in = file.getInputStream()) {
      return Bytes.fingerprint(in);
    }
  }

  @RequestMapping("/order")
  String order(@ModelAttribute Order order, HttpServletRequest request) {
    assertThat(order).isEqualTo(ORDER);
    return request.getMethod();
  }

  @GetMapping("/dates/{day}")
  String dates(
      @PathVariable LocalDate day,
      @RequestParam ZonedDateTime at,
      @RequestHeader("X-Since") ZonedDateTime since) {
    assertThat(day).isEqualTo(DAY);
    assertThat(at).isEqualTo(MOMENT);
    assertThat(since).isEqualTo(MOMENT);
    return BOUND;
  }

  @GetMapping("/query")
  String query(HttpServletRequest request) {
    return String.valueOf(request.getQueryString());
  }

  @PostMapping(path = "/raw", produces = "text/plain;charset=UTF-8")
  String raw(HttpServletRequest request) throws IOException {
    String type = String.valueOf(request.getHeader("Content-Type")).replaceAll(";.*", "");
    return type + " " + new String(request.getInputStream().readAllBytes(), UTF_8);
  }

  @PostMapping(path = "/field", produces = "text/plain;charset=UTF-8")
  String field(HttpServletRequest request) {
    return request.getQueryString() + " " + List.of(request.getParameterValues("v"));
  }
}
