package dev.bodywork.graphql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method a GraphQL subscription. It returns a {@code Stream<T>} or {@code
 * Flow.Publisher<T>}, where each {@code T} is what a {@link Query} would return. Close the stream,
 * or cancel, to end the operation.
 *
 * <p>Results come as server-sent events through the Feign client, unless that has a {@link
 * GraphQlWebSocket}. An end that the server did not announce is an error.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Subscription {
  /** As {@link Query#value}. */
  String value() default "";

  /** As {@link Query#resource}. */
  String resource() default "";

  /** As {@link Query#operation}. */
  String operation() default "";

  /** As {@link Query#field}. */
  String field() default "";

  /** As {@link Query#selection}. */
  String selection() default "";

  /** As {@link Query#omit}. */
  String[] omit() default {};
}
