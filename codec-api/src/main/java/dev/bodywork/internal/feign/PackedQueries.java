package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.http.Failures;
import dev.bodywork.internal.http.Headers;
import feign.CollectionFormat;
import feign.Request;
import feign.RequestTemplate;
import feign.template.UriUtils;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries several query values through an expander, which can give only one text, and unpacks them
 * once Feign has filled in the template. A list goes as a token in its place in the query, and a
 * query map as a header. Neither is ever sent.
 */
public final class PackedQueries {
  /** The header, and the variable in it that takes the map. */
  public static final String HEADER = "Bodywork-Query";

  private static final String MARK = "~" + UUID.randomUUID() + "~";
  private static final Pattern LIST = Pattern.compile(MARK + "([\\w-]*)~");

  private PackedQueries() {}

  /**
   * Adds the header to the template of a method.
   *
   * @param lists the names whose values are lists; Feign leaves the name of one that is empty
   */
  public static void prepare(RequestTemplate template, Collection<String> lists) {
    template.header(HEADER, pack(String.join("&", lists)) + ".{" + HEADER + "}");
  }

  public static String packList(Collection<?> values) {
    String joined = values.stream().map(PackedQueries::escaped).collect(Collectors.joining(","));
    return MARK + pack(joined) + "~";
  }

  /** Null for a map with no values. */
  public static @Nullable String packMap(Map<?, ?> pairs) {
    StringJoiner query = new StringJoiner("&");
    pairs.forEach(
        (name, value) -> {
          for (Object each : value instanceof Collection<?> values ? values : List.of(value)) {
            query.add(escaped(name) + "=" + escaped(each));
          }
        });
    return query.length() == 0 ? null : pack(query.toString());
  }

  /** Says whether there was anything to unpack. */
  public static boolean unpack(RequestTemplate template) {
    String header = Headers.last(template.headers(), HEADER);
    if (header == null) {
      return false;
    }
    int dot = header.indexOf('.');
    List<String> lists = List.of(unpack(header.substring(0, dot)).split("&"));
    List<String> pairs =
        Stream.of(template.queryLine().replaceFirst("\\?", "").split("&"))
            .filter(pair -> !pair.isEmpty() && !lists.contains(pair))
            .map(pair -> unpackList(pair, template.collectionFormat()))
            .toList();
    lists.forEach(name -> requireNoneDropped(name, pairs, template));
    String query = String.join("&", pairs);
    template.removeHeader(HEADER).queries(Map.of()).uri(query.isEmpty() ? "" : "?" + query, true);
    Queries.split(unpack(header.substring(dot + 1))).forEach(template::query);
    return true;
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
