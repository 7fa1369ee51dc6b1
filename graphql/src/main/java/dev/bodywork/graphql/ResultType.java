package dev.bodywork.graphql;

import dev.bodywork.Payload;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.Response;
import feign.TypedResponse;
import java.io.File;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A method's return type, taken apart.
 *
 * @param withErrors whether it is a {@link GraphQlResult}
 * @param data the type that the caller gets the data as
 * @param value the type that JSON is bound to
 */
record ResultType(boolean withErrors, Type data, Type value) {
  private static final Set<Class<?>> STREAMED =
      Set.of(InputStream.class, Path.class, File.class, Payload.class);

  static ResultType of(Type returned) {
    Type variable = Generics.variableIn(returned);
    if (variable != null) {
      throw new Mistake(
          "the type variable %s is unknown when the reply comes. Return a concrete type."
              .formatted(variable.getTypeName()));
    }
    Type decoded = decoded(returned);
    Type data = within(decoded, GraphQlResult.class);
    if (STREAMED.contains(Generics.raw(Optionals.contentType(data)))) {
      throw new Mistake(
          "a GraphQL result cannot be read as %s. Return feign.Response for the reply as it came."
              .formatted(Generics.name(data)));
    }
    return new ResultType(Generics.raw(decoded) == GraphQlResult.class, data, valueOf(data));
  }

  /** What Feign asks its decoder for. */
  static Type decoded(Type returned) {
    return within(within(returned, CompletableFuture.class), TypedResponse.class);
  }

  boolean isVoid() {
    return data == void.class || data == Void.class;
  }

  /** The bound value as the caller gets it. */
  @Nullable Object wrap(@Nullable Object bound) {
    Class<?> raw = Generics.raw(data);
    if (raw == Optional.class) {
      return Optional.ofNullable(bound);
    }
    if (Sequences.isOne(raw)) {
      return Sequences.as(raw, (bound == null ? List.of() : (List<?>) bound).stream());
    }
    return isVoid() ? null : bound;
  }

  private static Type valueOf(Type data) {
    Class<?> raw = Generics.raw(data);
    if (raw == void.class || raw == Void.class || raw == Response.class) {
      return Object.class;
    }
    if (Sequences.isOne(raw)) {
      return Generics.of(List.class, Generics.argument(data, raw, 0));
    }
    return raw.isPrimitive()
        ? MethodType.methodType(raw).wrap().returnType()
        : within(data, Optional.class);
  }

  private static Type within(Type type, Class<?> wrapper) {
    return Generics.raw(type) == wrapper ? Generics.argument(type, wrapper, 0) : type;
  }
}
