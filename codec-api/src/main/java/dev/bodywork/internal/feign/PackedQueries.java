package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import feign.CollectionFormat;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.template.UriUtils;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries several query values through an expander, which can give only one text, and unpacks them
 * once Feign has filled in the template. An array goes as a token in its place in the query. A
 * query map that Feign writes wrongly has its correction in a header. Neither is ever sent.
 */
public final class PackedQueries {
  /** The header, and the variable in it that takes the map. */
  public static final String HEADER = "Bodywork-Query";

  private static final String MARK = "~" + UUID.randomUUID() + "~";
  private static final Pattern LIST = Pattern.compile(MARK + "([\\w-]*)~");

  private static final Set<RequestTemplate> UNPACKED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private PackedQueries() {}

  /**
   * The query parameters of a method whose values are lists. Feign leaves the name of an empty one.
   */
  public record Lists(List<String> names) {}

  public static String packList(Collection<?> values) {
    String joined = values.stream().map(PackedQueries::escaped).collect(Collectors.joining(","));
    return MARK + pack(joined) + "~";
  }

  /** What turns the pairs that Feign writes for a map into the right ones; null if they are. */
  public static @Nullable String packCorrection(Map<?, ?> given, Map<?, ?> right) {
    String written = pairs(given);
    String wanted = pairs(right);
    return written.equals(wanted) ? null : pack(written) + "." + pack(wanted);
  }

  /** Says whether there was anything to unpack. */
  public static boolean unpack(RequestTemplate template) {
    String correction = Headers.last(template.headers(), HEADER);
    List<String> lists = listsOf(template.methodMetadata());
    String line = template.queryLine();
    boolean packed =
        correction != null || line.contains(MARK) || split(line).anyMatch(lists::contains);
    if (!packed || !UNPACKED.add(template)) {
      return false;
    }
    String[] halves = correction == null ? new String[] {"", ""} : correction.split("\\.", -1);
    List<String> pairs =
        without(template, unpack(halves[0]))
            .filter(pair -> !lists.contains(pair))
            .map(pair -> unpackList(pair, template.collectionFormat()))
            .toList();
    lists.forEach(name -> requireNoneDropped(name, pairs, template));
    String query = String.join("&", pairs);
    template.removeHeader(HEADER).queries(Map.of()).uri(query.isEmpty() ? "" : "?" + query, true);
    Queries.split(unpack(halves[1])).forEach(template::query);
    return true;
  }

  /** Whether a request that has lost its template holds anything packed. */
  public static boolean isPacked(Request request) {
    return request.url().contains(MARK) || Headers.last(request.headers(), HEADER) != null;
  }

  private static List<String> listsOf(MethodMetadata method) {
    for (Object note : MethodNotes.of(method)) {
      if (note instanceof Lists lists) {
        return lists.names();
      }
    }
    return List.of();
  }

  /** The pairs of the query, less those that Feign appended for a map. */
  private static Stream<String> without(RequestTemplate template, String appended) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    template.queries().forEach((name, each) -> values.put(name, new ArrayList<>(each)));
    Set<String> touched = new HashSet<>();
    split(appended)
        .map(pair -> pair.split("=", 2))
        .forEach(
            pair -> {
              List<String> left = values.getOrDefault(pair[0], List.of());
              int last = left.lastIndexOf(pair[1]);
              if (last >= 0) {
                left.remove(last);
              }
              touched.add(pair[0]);
            });
    values
        .entrySet()
        .removeIf(entry -> touched.contains(entry.getKey()) && entry.getValue().isEmpty());
    return values.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().isEmpty()
                    ? Stream.of(entry.getKey())
                    : entry.getValue().stream().map(value -> entry.getKey() + "=" + value));
  }

  /** A query map as Feign escapes it. */
  private static String pairs(Map<?, ?> map) {
    StringJoiner query = new StringJoiner("&");
    map.forEach(
        (name, value) -> {
          Object several = value instanceof Object[] array ? Arrays.asList(array) : value;
          for (Object each :
              several instanceof Iterable<?> all ? all : Collections.singleton(value)) {
            if (each != null) {
              query.add(escaped(name) + "=" + escaped(each));
            }
          }
        });
    return query.toString();
  }

  private static Stream<String> split(String query) {
    return Stream.of(query.replaceFirst("^\\?", "").split("&")).filter(pair -> !pair.isEmpty());
  }

  /** For a request that no interceptor has seen, so that its template is still packed. */
  public static Request unpacked(Request request) {
    RequestTemplate template = request.requestTemplate();
    String packed = template.queryLine();
    if (!unpack(template)) {
      return request;
    }
    // A client further out may have changed the address or added to the query.
    String url = request.url().split("#", 2)[0];
    int at = packed.isEmpty() ? url.indexOf('?') : url.indexOf(packed);
    String before = at < 0 ? url : url.substring(0, at);
    String after = at < 0 ? "" : url.substring(at + packed.length()).replaceFirst("^\\?", "&");
    return Request.create(
        request.httpMethod(),
        before + template.queryLine() + after,
        Headers.without(request.headers(), HEADER),
        request.body(),
        request.charset(),
        template);
  }

  private static void requireNoneDropped(
      String name, List<String> pairs, RequestTemplate template) {
    List<String> values =
        pairs.stream()
            .filter(pair -> pair.equals(name) || pair.startsWith(name + "="))
            .map(pair -> pair.substring(Math.min(name.length() + 1, pair.length())))
            .toList();
    try {
      Queries.requireNoneDropped("the list \"" + name + "\"", values);
    } catch (IllegalArgumentException e) {
      throw Failures.encode(template.methodMetadata().configKey(), Failures.reason(e), e);
    }
  }

  private static String unpackList(String pair, CollectionFormat format) {
    int equals = pair.indexOf('=');
    if (equals < 0 || !pair.contains(MARK)) {
      return pair;
    }
    String values =
        LIST.matcher(pair.substring(equals + 1))
            .replaceAll(token -> Matcher.quoteReplacement(unpack(token.group(1))));
    return format.join(pair.substring(0, equals), List.of(values.split(",", -1)), UTF_8).toString();
  }

  private static String escaped(Object value) {
    return UriUtils.encode(value.toString(), UTF_8);
  }

  static String pack(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  static String unpack(String packed) {
    return new String(Base64.getUrlDecoder().decode(packed), UTF_8);
  }
}
