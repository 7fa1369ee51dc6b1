package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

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
  /** The header, and its variable. */
  public static final String HEADER = "Bodywork-Query";

  private static final String MARK = "~" + UUID.randomUUID() + "~";
  private static final Pattern LIST = Pattern.compile(MARK + "([\\w-]*)~");

  private PackedQueries() {}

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
    String line = template.queryLine();
    boolean hasList = line.contains(MARK);
    if (hasList) {
      String unpacked =
          Stream.of(line.substring(1).split("&"))
              .map(pair -> unpackList(pair, template.collectionFormat()))
              .collect(Collectors.joining("&", "?", ""));
      template.queries(Map.of()).uri(unpacked, true);
    }
    String map = Headers.last(template.headers(), HEADER);
    if (map != null) {
      template.removeHeader(HEADER);
      Queries.split(unpack(map)).forEach(template::query);
    }
    return hasList || map != null;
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

  private static CharSequence unpackList(String pair, CollectionFormat format) {
    int equals = pair.indexOf('=');
    if (equals < 0 || !pair.contains(MARK)) {
      return pair;
    }
    String values =
        LIST.matcher(pair.substring(equals + 1))
            .replaceAll(token -> Matcher.quoteReplacement(unpack(token.group(1))));
    return format.join(pair.substring(0, equals), List.of(values.split(",", -1)), UTF_8);
  }

  private static String escaped(Object value) {
    return UriUtils.encode(value.toString(), UTF_8);
  }

  private static String pack(String text) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
  }

  private static String unpack(String packed) {
    return new String(Base64.getUrlDecoder().decode(packed), UTF_8);
  }
}
