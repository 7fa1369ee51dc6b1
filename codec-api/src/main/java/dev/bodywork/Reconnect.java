package dev.bodywork;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Resumes a stream of server-sent events when it ends or breaks, as a browser does. The request is
 * sent again through the interceptors, with {@code Last-Event-ID}. The stream ends with a 204,
 * {@code [DONE]}, an error status or {@code close()}.
 *
 * <p>The method returns a {@code Stream}, {@code Iterator} or {@code Flow.Publisher}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Reconnect {
  /** How many attempts in a row may bring nothing new before the stream fails. */
  int attempts() default 10;

  /** The wait before each attempt, until the server sets another with {@code retry}. */
  long delayMillis() default 1000;
}
