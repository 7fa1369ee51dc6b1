package dev.bodywork;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives one method, or all those of an interface, to {@link Codecs} that are in the {@linkplain
 * Codecs.Builder#optIn() opt-in mode}. In the default mode it changes nothing.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface UseCodecs {}
