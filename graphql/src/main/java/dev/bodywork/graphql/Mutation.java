package dev.bodywork.graphql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a method a GraphQL mutation. In all else it is like {@link Query}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Mutation {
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
