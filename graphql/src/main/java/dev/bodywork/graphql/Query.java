package dev.bodywork.graphql;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method a GraphQL query, posted to the target URL. Its {@link Variable} parameters travel
 * as JSON variables.
 *
 * <p>With no {@link #value} or {@link #resource}, the document is derived from the method, and the
 * result is its one root field. With either, the result is the reply's whole {@code data}.
 *
 * <p>Errors in the reply are thrown as a {@link GraphQlException}, unless the method returns a
 * {@link GraphQlResult}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Query {
  /** A whole document. */
  String value() default "";

  /** A UTF-8 resource that holds a whole document: beside the interface, or else from the root. */
  String resource() default "";

  /** Which of a document's operations to run. By default the only one, or the method's namesake. */
  String operation() default "";

  /** The root field of a derived document. By default the method's name. */
  String field() default "";

  /**
   * The selection on the root field, as in {@code "id author { name }"}. By default the properties
   * of the return type. A variable that it uses is not passed to the root field.
   */
  String selection() default "";

  /** Paths to leave out of the default selection, as in {@code "author.books"}. */
  String[] omit() default {};
}
