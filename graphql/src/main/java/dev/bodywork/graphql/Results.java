package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.google.gson.annotations.Expose;
import com.google.gson.annotations.SerializedName;
import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Union;
import feign.Response;
import feign.codec.DecodeException;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns one GraphQL response into a result, or into a {@link GraphQlException}. */
final class Results {
  private static final Type UNTYPED = Generics.of(Envelope.class, Object.class);
  private static final int LONGEST_EXCERPT = 200;

  private final String method;
  private final @Nullable String field;
  private final Aliases aliases;
  private final ResultType result;
  private final Codecs codecs;
  private final Type envelope;

  /**
   * A GraphQL response, for the JSON codec to bind in one pass. It is public for that alone, and
   * its names are spelt out to keep them from a mapper's naming strategy.
   *
   * @param <T> the type of the data
   * @param data if any came
   * @param errors in whatever shape they came
   * @param extensions in whatever shape they came
   */
  public record Envelope<T>(
      @JsonProperty("data") @SerializedName("data") @Expose @Nullable T data,
      @JsonProperty("errors") @SerializedName("errors") @Expose @Nullable Object errors,
      @JsonProperty("extensions") @SerializedName("extensions") @Expose @Nullable Object extensions)
      implements Union.Scope {}

  Results(String method, Document document, ResultType result, Codecs codecs) {
    this.method = method;
    this.field = document.field();
    this.aliases = document.aliases();
    this.result = result;
    this.codecs = codecs;
    Type data =
        field == null ? result.value() : Generics.of(Map.class, String.class, result.value());
    this.envelope = Generics.of(Envelope.class, data);
  }

  /** Whether Feign shows no decoder the replies of this method. */
  boolean isUndecoded() {
    return result.isVoid() && !result.withErrors();
  }

  /** What the method gives for a response. */
  @Nullable Object read(Response response, byte @Nullable [] body) {
    byte[] bytes = body == null ? new byte[0] : body;
    GraphQlResult<?> read = parse(response, bytes);
    if (result.withErrors()) {
      return read;
    }
    if (!read.errors().isEmpty()) {
      throw new GraphQlException(method, response, bytes, read);
    }
    if (read.data() == null && !result.isVoid() && Generics.raw(result.data()).isPrimitive()) {
      throw failure(response, bytes, "the result is null. Return a boxed type or an Optional.");
    }
    return read.data();
  }

  /** For a response with errors, where the method's type has no place for them. */
  GraphQlException exception(Response response, byte[] body) {
    return new GraphQlException(method, response, body, parse(response, body));
  }

  private GraphQlResult<?> parse(Response response, byte[] body) {
    Envelope<?> reply = bind(response, body);
    if (reply == null && text(response, body).isBlank()) {
      Response bodiless = response.toBuilder().body((Response.Body) null).build();
      return new GraphQlResult<>(codecs.read(bodiless, result.data()), List.of(), Map.of());
    }
    List<GraphQlError> errors = Errors.of(reply == null ? null : reply.errors(), aliases);
    if (reply == null || (reply.data() == null && errors.isEmpty())) {
      throw failure(response, body, "it has neither data nor errors.");
    }
    Object data = reply.data();
    if (field != null && data instanceof Map<?, ?> fields) {
      if (!fields.containsKey(field) && errors.isEmpty()) {
        throw failure(response, body, "its data has no field " + field + ".");
      }
      data = fields.get(field);
    }
    return new GraphQlResult<>(result.wrap(data), errors, Errors.members(reply.extensions()));
  }

  /** Partial data may not fit the Java type, and that must not hide the errors that explain it. */
  private @Nullable Envelope<?> bind(Response response, byte[] body) {
    try {
      if (aliases.fields().isEmpty()) {
        return bind(response, body, envelope);
      }
      byte[] plain = aliases.undoIn(text(response, body)).getBytes(UTF_8);
      return bind(asJson(response), plain, envelope);
    } catch (DecodeException unfit) {
      List<GraphQlError> errors = Errors.of(errorsIn(response, body), aliases);
      if (errors.isEmpty()) {
        throw inUsersTerms(unfit);
      }
      GraphQlResult<?> withoutData = new GraphQlResult<>(null, errors, Map.of());
      GraphQlException failure = new GraphQlException(method, response, body, withoutData);
      failure.addSuppressed(unfit);
      throw failure;
    }
  }

  private @Nullable Envelope<?> bind(Response response, byte[] body, Type type) {
    return (Envelope<?>) codecs.read(response.toBuilder().body(body).build(), type);
  }

  /** The caller asked for its own type, and knows nothing of the envelope around it. */
  private DecodeException inUsersTerms(DecodeException unfit) {
    String message =
        String.valueOf(unfit.getMessage())
            .replace(" as " + Generics.name(envelope), " as " + Generics.name(result.data()));
    Throwable cause = unfit.getCause();
    return new DecodeException(
        unfit.status(), message, unfit.request(), cause == null ? unfit : cause);
  }

  boolean hasErrors(Response response, byte[] body) {
    return Errors.areWellFormed(errorsIn(response, body));
  }

  private @Nullable Object errorsIn(Response response, byte[] body) {
    try {
      Envelope<?> reply = bind(response, body, UNTYPED);
      return reply == null ? null : reply.errors();
    } catch (DecodeException notJson) {
      return null;
    }
  }

  /** The reply's status and headers, for a response that is JSON in UTF-8 whatever they say. */
  static Response asJson(Response response) {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(response.headers());
    headers.remove("Content-Encoding");
    headers.remove("Content-Length");
    headers.put("Content-Type", List.of(MediaType.JSON.toString()));
    return response.toBuilder().headers(headers).body((Response.Body) null).build();
  }

  private String text(Response response, byte[] body) {
    return String.valueOf(codecs.read(response.toBuilder().body(body).build(), String.class));
  }

  DecodeException failure(Response response, byte[] body, String reason) {
    String text = text(response, body);
    String message =
        "%s: cannot read the %s reply (%s) as %s: %s It begins: %s"
            .formatted(
                method,
                response.status(),
                String.join(
                    ", ",
                    response.headers().getOrDefault("Content-Type", List.of("no Content-Type"))),
                Generics.name(result.data()),
                reason,
                text.substring(0, Math.min(text.length(), LONGEST_EXCERPT))
                    .replaceAll("\\p{Cc}+", " "));
    return new DecodeException(response.status(), message, response.request());
  }
}
