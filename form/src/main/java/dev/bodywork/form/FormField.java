package dev.bodywork.form;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Renames or skips a property of a record or bean in forms, queries and multipart bodies. It wins
 * over the annotations of feign-form and of JSON libraries.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface FormField {
  /** The name on the wire. By default, the name that the property would have anyway. */
  String value() default "";

  /** Whether the property is neither written nor read. */
  boolean skip() default false;
}
