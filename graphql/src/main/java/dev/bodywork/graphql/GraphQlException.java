package dev.bodywork.graphql;

import feign.FeignException;
import feign.Response;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A reply had GraphQL errors. The {@link #status()} may well be 200. */
public final class GraphQlException extends FeignException {
  private static final long serialVersionUID = 1L;
  private static final int ERRORS_SHOWN = 3;
  private static final int LONGEST_SHOWN = 300;

  /** Never empty. */
  @SuppressWarnings("serial") // It comes from List.copyOf, whose lists are serializable.
  private final List<GraphQlError> errors;

  private final transient @Nullable Object data;

  GraphQlException(String method, Response response, byte[] body, GraphQlResult<?> result) {
    super(
        response.status(),
        describe(method, response.status(), result.errors()),
        response.request(),
        body,
        response.headers());
    this.errors = result.errors();
    this.data = result.data();
  }

  /** The errors, of which there is at least one. */
  public List<GraphQlError> errors() {
    return errors;
  }

  /** The partial data, of the type that the method returns, or null if none came. */
  public @Nullable Object data() {
    return data;
  }

  private static String describe(String method, int status, List<GraphQlError> errors) {
    return "%s: the %s reply has %s: %s%s"
        .formatted(
            method,
            status,
            errors.size() == 1 ? "a GraphQL error" : errors.size() + " GraphQL errors",
            errors.stream()
                .limit(ERRORS_SHOWN)
                .map(GraphQlException::describe)
                .collect(Collectors.joining("; ")),
            errors.size() > ERRORS_SHOWN ? "; ..." : "");
  }

  private static String describe(GraphQlError error) {
    String path = error.path().stream().map(String::valueOf).collect(Collectors.joining("."));
    String text = path.isEmpty() ? error.message() : "at " + path + ", " + error.message();
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return shown.replaceAll("\\p{Cc}+", " ");
  }
}
