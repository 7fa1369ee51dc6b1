package dev.bodywork.internal.feign;

import dev.bodywork.internal.http.Headers;
import feign.RequestTemplate;
import feign.template.HeaderTemplate;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Content-Type of one method's templates. {@link RequestTemplate#headers()} copies every
 * header, which costs more than writing a small form. But the copies of a template share its
 * immutable header templates, so where those can be seen, the same one means the same values.
 */
public final class TypeHeader {
  /** Null on the module path, unless Feign's package is open. */
  private static final @Nullable Field HEADERS =
      Wrappers.openFields(RequestTemplate.class).stream()
          .filter(field -> field.getName().equals("headers"))
          .findFirst()
          .orElse(null);

  private volatile @Nullable Seen last;

  private record Seen(HeaderTemplate header, List<String> values) {}

  @SuppressWarnings("ReferenceEquality")
  public List<String> in(RequestTemplate template) {
    if (HEADERS == null || !(Wrappers.read(HEADERS, template) instanceof Map<?, ?> headers)) {
      return Headers.all(template.headers(), Headers.TYPE);
    }
    if (!(headers.get(Headers.TYPE) instanceof HeaderTemplate header)) {
      return List.of();
    }
    Seen seen = last;
    if (seen == null || seen.header() != header) {
      seen = new Seen(header, List.copyOf(header.getValues()));
      last = seen;
    }
    return seen.values();
  }
}
