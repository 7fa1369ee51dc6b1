package dev.bodywork.internal.transport;

import dev.bodywork.internal.feign.RequestBodies;
import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.Excerpt;
import feign.Request;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A request as a {@link Sender} gets it: with no body or framing, and headers that are safe. */
public final class RequestHead {
  private static final List<String> ANYTHING = List.of("*/*");

  private RequestHead() {}

  static Request of(Request request) {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    request
        .headers()
        .forEach(
            (name, values) -> {
              if (!name.equalsIgnoreCase(Headers.LENGTH)
                  && !name.equalsIgnoreCase("Transfer-Encoding")) {
                requireName(name, request);
                values.forEach(value -> requireText(name, value, request));
                headers.merge(name, values, RequestHead::both);
              }
            });
    headers.putIfAbsent("Accept", ANYTHING);
    return RequestBodies.copy(request, headers, null, null);
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static Collection<String> both(Collection<String> first, Collection<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static void requireName(String name, Request request) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c >= 0x7f || c == ':') {
        throw Failures.encode(
            request,
            "the header name \"%s\" holds U+%04X, which a name cannot."
                .formatted(Excerpt.of(name), (int) c),
            null);
      }
    }
  }

  /** One client would replace a control character, and another let it begin a new header. */
  private static void requireText(String name, String value, Request request) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c != '\t' && Character.isISOControl(c)) {
        throw Failures.encode(
            request,
            "the header %s holds the control character U+%04X.".formatted(name, (int) c),
            null);
      }
    }
  }
}
