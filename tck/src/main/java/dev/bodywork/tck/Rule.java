package dev.bodywork.tck;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a static method that takes a {@link Trial} and checks one rule. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Rule {
  /** Never changed, and never used again for another rule. */
  String id();

  /** None for a required rule. */
  Feature[] needs() default {};

  String says();
}
