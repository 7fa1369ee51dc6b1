package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How one type, with its subtypes, is written as text and read back.
 *
 * @param <T> the type
 * @param type its class
 * @param writer gives the text
 * @param reader null if the text is not read back
 */
public record Scalar<T>(
    Class<T> type,
    Function<? super T, String> writer,
    @Nullable Function<String, ? extends T> reader) {

  String write(Object value) {
    String text = writer.apply(type.cast(value));
    if (text == null) {
      throw new IllegalArgumentException("the format for " + Generics.name(type) + " gave null.");
    }
    return text;
  }
}
