package dev.bodywork.graphql;

import dev.bodywork.Codecs;
import dev.bodywork.MediaType;
import dev.bodywork.internal.model.Generics;
import feign.FeignException;
import feign.InvocationContext;
import feign.Response;
import feign.ResponseInterceptor;
import feign.codec.DecodeException;
import feign.codec.Decoder;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the replies to one method into its result, or into a {@link GraphQlException}. */
final class Replies {
  private static final MediaType GRAPHQL = MediaType.parse("application/graphql-response+json");
  private static final Type UNTYPED = Generics.of(Envelope.class, Object.class);
  private static final int LONGEST_EXCERPT = 200;

  private final String method;
  private final @Nullable String field;
  private final ResultType result;
  private final Codecs codecs;
  private final Type envelope;

  /**
   * A GraphQL response, for the JSON codec to bind in one pass. It is public for that alone.
   *
   * @param <T> the type of the data
   * @param data if any came
   * @param errors in whatever shape they came
   * @param extensions in whatever shape they came
   */
  public record Envelope<T>(
      @Nullable T data, @Nullable Object errors, @Nullable Object extensions) {}

  Replies(String method, @Nullable String field, ResultType result, Codecs codecs) {
    this.method = method;
    this.field = field;
    this.result = result;
    this.codecs = codecs;
    Type data =
        field == null ? result.value() : Generics.of(Map.class, String.class, result.value());
    this.envelope = Generics.of(Envelope.class, data);
  }

  /** Covers the replies that Feign shows no decoder: those to a void method, and failures. */
  @Nullable Object around(ResponseInterceptor.Chain chain, InvocationContext context)
      throws Exception {
    Response response = context.response();
    if (response.status() / 100 == 2) {
      if (isUndecoded()) {
        read(response, (byte[]) codecs.read(response, byte[].class));
      }
      return chain.next(context);
    }
    try {
      return chain.next(context);
    } catch (FeignException failure) {
      byte[] body = bodyOf(failure);
      if (!mayBeGraphQl(failure, response) || !hasErrors(response, body)) {
        throw failure;
      }
      GraphQlResult<?> read = parse(response, body);
      if (Generics.raw(context.returnType()) == GraphQlResult.class) {
        return read;
      }
      throw new GraphQlException(method, response, body, read);
    }
  }

  @Nullable Object decode(Response response, Decoder core) throws IOException {
    return isUndecoded() ? null : read(response, (byte[]) core.decode(response, byte[].class));
  }

  private boolean isUndecoded() {
    return result.isVoid() && !result.withErrors();
  }

  private @Nullable Object read(Response response, byte @Nullable [] body) {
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

  private GraphQlResult<?> parse(Response response, byte[] body) {
    Envelope<?> reply = bind(response, body);
    if (reply == null && text(response, body).isBlank()) {
      Response bodiless = response.toBuilder().body((Response.Body) null).build();
      return new GraphQlResult<>(codecs.read(bodiless, result.data()), List.of(), Map.of());
    }
    List<GraphQlError> errors = Errors.of(reply == null ? null : reply.errors());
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
      return bind(response, body, envelope);
    } catch (DecodeException unfit) {
      List<GraphQlError> errors = Errors.of(errorsIn(response, body));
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

  private boolean hasErrors(Response response, byte[] body) {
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

  /**
   * An exception that the user's error decoder chose, or that asks for a retry, stands. So does a
   * 5xx in plain JSON, which is as likely to be a gateway's.
   */
  private static boolean mayBeGraphQl(FeignException failure, Response response) {
    boolean labelled =
        response.headers().getOrDefault("Content-Type", List.of()).stream()
            .flatMap(header -> MediaType.parseLeniently(header).stream())
            .anyMatch(GRAPHQL::includes);
    return failure.getClass().getName().startsWith(FeignException.class.getName())
        && (labelled || response.status() / 100 == 4);
  }

  private static byte[] bodyOf(FeignException failure) {
    ByteBuffer buffer = failure.responseBody().orElse(ByteBuffer.allocate(0));
    byte[] body = new byte[buffer.remaining()];
    buffer.get(body);
    return body;
  }

  private String text(Response response, byte[] body) {
    return String.valueOf(codecs.read(response.toBuilder().body(body).build(), String.class));
  }

  private DecodeException failure(Response response, byte[] body, String reason) {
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
