package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types that are one piece of text: those that the user registered, then the JDK's. */
public final class Scalars {
  private final List<Scalar<?>> registered;
  private final boolean noneRegistered;
  private final ClassValue<Optional<Scalar<?>>> writers =
      new ClassValue<>() {
        @Override
        protected Optional<Scalar<?>> computeValue(Class<?> type) {
          Class<?> boxed = boxed(type);
          return candidates(boxed).filter(each -> each.type().isAssignableFrom(boxed)).findFirst();
        }
      };
  private final ClassValue<Optional<Function<String, ?>>> readers =
      new ClassValue<>() {
        @Override
        protected Optional<Function<String, ?>> computeValue(Class<?> type) {
          Class<?> boxed = boxed(type);
          return candidates(boxed)
              .filter(each -> each.type() == boxed && each.reader() != null)
              .findFirst()
              .map(Scalar::reader);
        }
      };

  /**
   * Of two registered formats that fit a value, the one for the subtype wins, or else the later.
   */
  public Scalars(List<Scalar<?>> formats) {
    List<Scalar<?>> ordered = new ArrayList<>();
    for (Scalar<?> format : formats) {
      int position = 0;
      for (int i = 0; i < ordered.size(); i++) {
        Class<?> other = ordered.get(i).type();
        if (other != format.type() && format.type().isAssignableFrom(other)) {
          position = i + 1;
        }
      }
      ordered.add(position, format);
    }
    this.registered = List.copyOf(ordered);
    this.noneRegistered = ordered.isEmpty();
  }

  /** The wrapper of a primitive type, or the type itself. */
  @SuppressWarnings("unchecked") // The class of int is a Class<Integer>.
  public static <T> Class<T> boxed(Class<T> type) {
    return (Class<T>) MethodType.methodType(type).wrap().returnType();
  }

  /** Whether values of the class are written as text. */
  public boolean writes(Class<?> type) {
    return writers.get(type).isPresent();
  }

  /** Whether the user gave the class a format. */
  boolean isRegistered(Class<?> type) {
    return registered.stream().anyMatch(format -> format.type().isAssignableFrom(boxed(type)));
  }

  /** The text of a value; null if it is not a scalar. */
  public @Nullable String text(Object value) {
    boolean common =
        value instanceof String
            || value instanceof Integer
            || value instanceof Long
            || value instanceof Boolean;
    if (common && noneRegistered) {
      return value.toString();
    }
    Scalar<?> scalar = writers.get(value.getClass()).orElse(null);
    return scalar == null ? null : scalar.write(value);
  }

  /** Whether the class is read from text. */
  public boolean reads(Class<?> type) {
    return readers.get(type).isPresent();
  }

  /**
   * The value of a text. Empty text is null, unless text is wanted.
   *
   * @throws IllegalArgumentException if it is not one; the message does not quote the text
   */
  public @Nullable Object parse(String text, Class<?> type) {
    Function<String, ?> reader = readers.get(type).orElse(null);
    if (reader == null) {
      throw unreadable(type);
    }
    if (text.isEmpty() && !CharSequence.class.isAssignableFrom(type)) {
      return null;
    }
    try {
      return reader.apply(text);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException("its text is not a valid " + Generics.name(type) + ".", e);
    }
  }

  /** The error for text that was to become a value of another kind. */
  public static IllegalArgumentException unreadable(Class<?> type) {
    return new IllegalArgumentException(
        "nothing reads %s from text. Give FormCodec.builder().format(...) a reader for it."
            .formatted(Generics.name(type)));
  }

  private Stream<Scalar<?>> candidates(Class<?> type) {
    Scalar<?> own = UserScalars.of(type, this);
    return Stream.concat(
        registered.stream(), own == null ? JdkScalars.candidates(type) : Stream.of(own));
  }
}
