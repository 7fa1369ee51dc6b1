package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.http.Headers;
import feign.Request;
import feign.RequestTemplate;
import feign.template.UriUtils;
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

  private static final Pattern TOKEN = Pattern.compile(MARK + "([\\w-]*)~");

  private Shields() {}

  /** Whether Feign would change the text. The elements of a list it percent-encodes as well. */
  public static boolean isNeededFor(String text, boolean inList) {
    if (text.indexOf('%') >= 0 && Stream.of("%2F", "%7B", "%7D").anyMatch(text::contains)) {
      return true;
    }
    return inList && !UriUtils.encode(text, UTF_8).replace("%2F", "/").equals(text);
  }

  public static String raise(String text) {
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
    String marked = markedBody(request.requestTemplate(), request.body());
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

  private static @Nullable String markedBody(RequestTemplate template, byte @Nullable [] body) {
    boolean templated = template.methodMetadata().template().bodyTemplate() != null;
    String text = templated && body != null ? new String(body, UTF_8) : "";
    return text.contains(MARK) ? text : null;
  }

  private static boolean isMarked(Collection<String> values) {
    return values.stream().anyMatch(value -> value.contains(MARK));
  }

  private static List<String> unmarked(Collection<String> values) {
    return values.stream().map(Shields::lowered).toList();
  }
}
