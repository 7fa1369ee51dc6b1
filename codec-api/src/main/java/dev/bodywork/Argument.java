package dev.bodywork;

import dev.bodywork.internal.plan.BoundParameter;
import feign.codec.EncodeException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A body parameter and its value in one call. Immutable. */
public final class Argument {
  private final BoundParameter bound;

  Argument(BoundParameter bound) {
    this.bound = bound;
  }

  /** The position among all the method's parameters, from 0. */
  public int index() {
    return bound.parameter().index();
  }

  /** Whether there is a {@link #name()}. */
  public boolean hasName() {
    return bound.parameter().name() != null;
  }

  /**
   * The name from the contract's annotation, such as {@code @Param}, or from {@code -parameters}.
   *
   * @throws EncodeException if there is neither
   */
  public String name() {
    return bound.name();
  }

  /** The declared type, with the type variables of inherited interfaces resolved. */
  public Type type() {
    return bound.parameter().type();
  }

  /** What the caller passed, through the expander of its {@code @Param} if that has one. */
  public @Nullable Object value() {
    return bound.value();
  }

  /** All the annotations of the parameter. */
  public List<Annotation> annotations() {
    return bound.parameter().annotations();
  }

  /** The annotation of one type. */
  public <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return annotations().stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /** The method and the parameter, fit to begin an error message. Never the value. */
  @Override
  public String toString() {
    return bound.toString();
  }
}
