package dev.bodywork.graphql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names a variable of a {@link Query}, {@link Mutation} or {@link Subscription}. A null argument
 * leaves the variable out, and {@code Optional.empty()} sends an explicit null. The value never
 * enters the document.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface Variable {
  /** The name, with no {@code $}. By default the parameter's, if compiled with -parameters. */
  String value() default "";

  /**
   * The GraphQL type in a derived document. A bare name such as {@code ID} stands for the elements
   * of a list. By default it is that in the {@link GraphQlSchema}, or else follows from the Java
   * type.
   */
  String type() default "";
}
