package dev.bodywork;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has the encoder called whatever the number of body parameters, for one method or all those of an
 * interface. It needs {@link Codecs} on the builder.
 *
 * <p>If the builder's encoder is a {@link RequestTemplateEncoder}, that gets the arguments.
 * Otherwise they become one object keyed by name, written by the codec for the Content-Type.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface AlwaysEncodeBody {}
