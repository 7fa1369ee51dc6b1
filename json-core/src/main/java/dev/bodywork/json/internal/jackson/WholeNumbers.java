package dev.bodywork.json.internal.jackson;

import dev.bodywork.json.internal.Numbers;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a type of whole number exactly, where Jackson would not. */
public final class WholeNumbers {
  private final Class<?> type;
  private final Function<String, Number> exact;

  private WholeNumbers(Class<?> type, Function<String, Number> exact) {
    this.type = type;
    this.exact = exact;
  }

  /** Null if the type is no whole number, or the deserializer is the user's. */
  public static @Nullable WholeNumbers of(Class<?> type, Object deserializer) {
    Function<String, Number> exact = Numbers.whole(type);
    return exact != null && Handlers.isStock(deserializer) ? new WholeNumbers(type, exact) : null;
  }

  /** Whether Jackson gets even an integer wrong: it reads 200 as the byte -56. */
  public boolean wrapsAround() {
    return type == byte.class || type == Byte.class;
  }

  /** The value of a number's digits. */
  public Number parse(String text) {
    return exact.apply(text);
  }
}
