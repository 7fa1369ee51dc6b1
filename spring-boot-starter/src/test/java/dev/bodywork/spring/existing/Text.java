package dev.bodywork.spring.existing;

import static java.util.stream.Collectors.joining;

import dev.bodywork.spring.existing.Models.Sku;
import dev.bodywork.testing.Received;
import feign.FeignException;
import feign.Response;
import feign.codec.DecodeException;
import feign.codec.EncodeException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Slice;
import org.springframework.http.ResponseEntity;

/** Values, failures and requests as text, which is the same whenever they are. */
final class Text {
  private static final int LONGEST = 2000;
  private static final Pattern BOUNDARY = Pattern.compile("boundary=([\\w-]+)");

  private Text() {}

  static String of(Object value) {
    if (value instanceof String text) {
      return '"' + text + '"';
    } else if (value instanceof byte[] bytes) {
      return "bytes " + content(bytes);
    } else if (value instanceof Object[] array) {
      return "array " + of(Arrays.asList(array));
    } else if (value instanceof int[] array) {
      return "array " + Arrays.toString(array);
    } else if (value instanceof Optional<?> optional) {
      return "Optional(" + optional.map(Text::of).orElse("") + ")";
    } else if (value instanceof Collection<?> elements) {
      return elements.stream().map(Text::of).collect(joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + "=" + of(entry.getValue()))
          .collect(joining(", ", "{", "}"));
    } else if (value instanceof Slice<?> page) {
      return "page " + page.getNumber() + " " + of(page.getContent());
    } else if (value instanceof ResponseEntity<?> entity) {
      return "%d %s %s"
          .formatted(
              entity.getStatusCode().value(),
              entity.getHeaders().get("X-Tag"),
              of(entity.getBody()));
    } else if (value instanceof File || value instanceof Path) {
      return "file " + new File(value.toString()).getName();
    } else if (value instanceof Sku sku) {
      return "Sku " + sku;
    } else if (value instanceof Date date) {
      return "Date " + date.getTime();
    } else if (value instanceof Number number) {
      return number.getClass().getSimpleName() + " " + number;
    }
    return String.valueOf(value);
  }

  /** Reads what is still open, as a caller would. */
  static String ofResult(Object value) throws IOException {
    if (value instanceof Resource resource) {
      return "resource " + content(resource.getContentAsByteArray());
    } else if (value instanceof ResponseEntity<?> entity && entity.getBody() instanceof Resource) {
      return entity.getStatusCode().value() + " " + ofResult(entity.getBody());
    } else if (value instanceof File file && file.exists()) {
      String content = Files.readString(file.toPath());
      Files.delete(file.toPath());
      return "a file that holds " + content;
    } else if (value instanceof Response response) {
      try (response) {
        Response.Body body = response.body();
        byte[] bytes = body == null ? new byte[0] : body.asInputStream().readAllBytes();
        return "response " + response.status() + " " + content(bytes);
      }
    }
    return of(value);
  }

  /**
   * The words of a failure to encode or decode are left out, and the circuit breaker's wrappers.
   */
  static String ofFailure(Throwable failure) {
    String name = failure.getClass().getSimpleName();
    if (failure instanceof EncodeException) {
      return "EncodeException";
    } else if (failure instanceof DecodeException) {
      return "DecodeException";
    } else if (failure instanceof FeignException reply) {
      return name + " " + reply.status() + " " + reply.contentUTF8();
    }
    return failure.getCause() == null
        ? name + " " + failure.getMessage()
        : ofFailure(failure.getCause());
  }

  /** A length or a signature that is right is left out, as it follows from the body. */
  static String ofRequest(Received request, Map<String, List<String>> headers) {
    byte[] sent = request.body();
    boolean zipped = sent.length > 2 && sent[0] == 0x1f && sent[1] == (byte) 0x8b;
    byte[] body = zipped ? inflated(sent) : sent;
    Map<String, Object> shown = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    shown.putAll(headers);
    if (sent.length > 0) {
      shown.remove("Content-Length", List.of(Integer.toString(sent.length)));
    }
    shown.remove("X-Signature", List.of(signature(body)));
    shown.replace("X-Signature", "wrong");
    StringBuilder text = new StringBuilder(request.method() + " " + request.uri() + "\n");
    shown.forEach((name, values) -> text.append(name + ": " + values + "\n"));
    return withoutBoundary(text + (zipped ? "gzip " : "") + content(body));
  }

  static String signature(byte[] body) {
    return Integer.toHexString(Arrays.hashCode(body));
  }

  /** The random boundary of a multipart becomes B. */
  static String withoutBoundary(String text) {
    Matcher boundary = BOUNDARY.matcher(text);
    return (boundary.find() ? text.replace(boundary.group(1), "B") : text).replace("\r\n", "\n");
  }

  static String content(byte[] bytes) {
    if (bytes.length > LONGEST) {
      return bytes.length + " bytes, hash " + Arrays.hashCode(bytes);
    }
    StringBuilder text = new StringBuilder();
    for (byte each : bytes) {
      text.append(each < 0 ? "\\%02x".formatted(each) : Character.toString(each));
    }
    return text.toString();
  }

  private static byte[] inflated(byte[] body) {
    try {
      return new GZIPInputStream(new ByteArrayInputStream(body)).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
