package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import feign.Request;
import feign.RequestTemplate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Feign unescapes a slash or a brace in the text of a header's or a body's variable, and has no way
 * to escape it. So such text passes the template as a token, and is put back afterwards.
 */
public final class Shields {
  private static final String MARK = "~" + UUID.randomUUID() + "~";

  /** For a request that is finished too late. */
  public static final String REMEDY = "Add a request interceptor, even one that does nothing.";

  private static final Pattern TOKEN = Pattern.compile(MARK + "([\\w-]*)~");

  private static volatile boolean raised;

  private Shields() {}

  public static boolean isNeededFor(String text) {
    return text.indexOf('%') >= 0 && Stream.of("%2F", "%7B", "%7D").anyMatch(text::contains);
  }

  public static String raise(String text) {
    raised = true;
    return MARK + PackedQueries.pack(text) + "~";
  }

  public static void lower(RequestTemplate template) {
    template
        .headers()
        .forEach(
            (name, values) -> {
              if (isMarked(values)) {
                template.removeHeader(name).headerLiteral(name, unmarked(values));
              }
            });
    String body = markedBody(template, template.body());
    if (body != null) {
      template.body(lowered(body).getBytes(UTF_8), UTF_8);
    }
  }

  /** For a request that no interceptor has seen. */
  public static Request lowered(Request request) {
    RequestTemplate template = request.requestTemplate();
    String marked = markedBody(template, request.body());
    if (marked == null && template != null && markedBody(template, template.body()) != null) {
      throw Failures.encode(
          request,
          "a client's wrapper changed the body before its %2F, %7B or %7D was put back. " + REMEDY,
          null);
    }
    if (marked == null && request.headers().values().stream().noneMatch(Shields::isMarked)) {
      return request;
    }
    Map<String, Collection<String>> headers = Headers.without(request.headers());
    headers.replaceAll((name, values) -> unmarked(values));
    byte[] body = request.body();
    if (marked != null) {
      body = lowered(marked).getBytes(UTF_8);
      headers.put(Headers.LENGTH, List.of(Integer.toString(body.length)));
    }
    return RequestBodies.copy(request, headers, body, request.charset());
  }

  private static String lowered(String text) {
    return TOKEN
        .matcher(text)
        .replaceAll(token -> Matcher.quoteReplacement(PackedQueries.unpack(token.group(1))));
  }

  /** With no template to say whether the body came from one, any body may hold a token. */
  private static @Nullable String markedBody(
      @Nullable RequestTemplate template, byte @Nullable [] body) {
    boolean templated =
        template == null || template.methodMetadata().template().bodyTemplate() != null;
    String text = raised && templated && body != null ? new String(body, UTF_8) : "";
    return text.contains(MARK) ? text : null;
  }

  private static boolean isMarked(Collection<String> values) {
    return values.stream().anyMatch(value -> value.contains(MARK));
  }

  private static List<String> unmarked(Collection<String> values) {
    return values.stream().map(Shields::lowered).toList();
  }
}
