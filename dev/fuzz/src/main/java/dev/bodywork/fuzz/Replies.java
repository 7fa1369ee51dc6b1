package dev.bodywork.fuzz;

import dev.bodywork.Codecs;
import dev.bodywork.form.FormCodec;
import dev.bodywork.jackson.JacksonCodec;
import dev.bodywork.multipart.MultipartCodec;
import dev.bodywork.multipart.Part;
import feign.Feign;
import feign.RequestLine;
import feign.Response;
import feign.codec.DecodeException;
import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Makes Feign calls whose reply is the input, and tells a refusal from a fault. */
final class Replies {
  /** What a parser throws by mistake, and the core would wrap like any refusal. */
  private static final List<Class<? extends Throwable>> FAULTS =
      List.of(
          NullPointerException.class,
          IndexOutOfBoundsException.class,
          ClassCastException.class,
          ArrayStoreException.class,
          NegativeArraySizeException.class,
          java.util.NoSuchElementException.class,
          Error.class);

  private static final ThreadLocal<Response.Builder> NEXT = new ThreadLocal<>();

  private static final Api API =
      Feign.builder()
          .client((request, options) -> NEXT.get().request(request).build())
          .addCapability(Codecs.of(new JacksonCodec(), new FormCodec(), new MultipartCodec()))
          .target(Api.class, "http://localhost");

  record Line(String sku, int count) {}

  record Order(
      String id,
      Optional<LocalDate> due,
      List<Line> lines,
      Map<String, List<String>> labels,
      Order parent) {}

  record Document(String title, Line line, List<Part> files) {}

  interface Api {
    @RequestLine("GET /")
    Map<String, Object> map();

    @RequestLine("GET /")
    Order order();

    @RequestLine("GET /")
    List<Part> parts();

    @RequestLine("GET /")
    Stream<Part> lazyParts();

    @RequestLine("GET /")
    Document document();

    @RequestLine("GET /")
    Stream<Object> events();
  }

  private Replies() {}

  /** Whether every call took the input. Anything but a documented refusal escapes. */
  static boolean read(String contentType, byte[] input, List<Consumer<Api>> calls) {
    boolean accepted = true;
    for (Consumer<Api> call : calls) {
      NEXT.set(
          Response.builder()
              .status(200)
              .headers(Map.of("Content-Type", List.of(contentType)))
              .body(new ByteArrayInputStream(input), input.length));
      try {
        call.accept(API);
      } catch (DecodeException refusal) {
        requireNoFault(refusal);
        accepted = false;
      }
    }
    return accepted;
  }

  static void requireNoFault(Exception refusal) {
    for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
      for (Class<? extends Throwable> fault : FAULTS) {
        if (fault.isInstance(cause)) {
          throw new AssertionError("A fault is passed off as a refusal.", cause);
        }
      }
    }
  }
}
