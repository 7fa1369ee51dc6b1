package dev.bodywork.spring;

import static dev.bodywork.spring.Samples.META;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bodywork.spring.Samples.Meta;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ReplyController {
  /** The last row waits for a permit, which only a client that reads lazily gets to give. */
  static final Semaphore LAST_ROW = new Semaphore(0);

  @GetMapping("/meta")
  ResponseEntity<Meta> meta() {
    return ResponseEntity.status(201).header("X-Tag", "t").body(META);
  }

  @GetMapping("/nothing")
  ResponseEntity<Void> nothing() {
    return ResponseEntity.noContent().build();
  }

  @GetMapping("/missing")
  ResponseEntity<String> missing() {
    return ResponseEntity.status(404).body("no such thing");
  }

  @GetMapping("/problem")
  ProblemDetail problem() {
    return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "It is taken.");
  }

  @GetMapping("/page")
  Map<String, Object> page(
      @RequestParam int page, @RequestParam int size, @RequestParam List<String> sort) {
    return Map.of("content", sort, "number", page, "size", size, "totalElements", 100);
  }

  @GetMapping("/text")
  ResponseEntity<byte[]> text(@RequestParam String type, @RequestParam String body) {
    return ResponseEntity.ok().header("Content-Type", type).body(body.getBytes(UTF_8));
  }

  @PostMapping(path = "/", produces = "application/json")
  String graphql() {
    return "{\"data\":{\"line\":{\"sku\":\"k\",\"count\":1}}}";
  }

  @GetMapping("/rows")
  void rows(HttpServletResponse response) throws IOException, InterruptedException {
    response.setContentType("application/x-ndjson");
    OutputStream out = response.getOutputStream();
    out.write("{\"sku\":\"first\",\"count\":1}\n".getBytes(UTF_8));
    out.flush();
    if (LAST_ROW.tryAcquire(50, SECONDS)) {
      out.write("{\"sku\":\"last\",\"count\":2}\n".getBytes(UTF_8));
    }
  }
}
