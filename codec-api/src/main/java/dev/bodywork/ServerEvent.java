package dev.bodywork;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event, as an element of a {@code Stream}, {@code Iterator}, {@code
 * Flow.Publisher} or collection. Its data is decoded each time it is asked for, so an event of
 * another type does no harm. Immutable, and usable after its stream is closed.
 *
 * @param <T> the usual type of the stream's data
 */
public interface ServerEvent<T> {
  /** The name; {@code message} if the server gave none. */
  String event();

  /** The last id that the stream has given, with this event or an earlier one. */
  Optional<String> id();

  /**
   * The data, read as JSON unless {@code T} is {@code String}. Null if it is blank.
   *
   * @throws feign.codec.DecodeException if it does not fit, or reports a failure that the type has
   *     no place for
   */
  @Nullable T data();

  /** As {@link #data()}, for another type. */
  <U> @Nullable U data(Class<U> type);

  /** The data as it came, with its lines joined by line feeds. */
  String text();
}
