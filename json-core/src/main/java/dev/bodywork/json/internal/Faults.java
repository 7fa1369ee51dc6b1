package dev.bodywork.json.internal;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.Payload;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The errors that are worded the same on every library. */
public final class Faults {
  private static final List<Class<?>> BINARY =
      List.of(Path.class, File.class, InputStream.class, Payload.class);
  private static final Pattern NOISE =
      Pattern.compile(
          "Source: REDACTED [^;]*; |\\nSee https://\\S+"
              + "|Use JsonReader\\.set\\w+\\([\\w.]+\\) to accept ");

  private Faults() {}

  /**
   * The kind of file or stream that a class is, or null. A library would write its name or its
   * fields, and lose its bytes.
   */
  public static @Nullable Class<?> binaryKind(Class<?> type) {
    return BINARY.stream().filter(kind -> kind.isAssignableFrom(type)).findAny().orElse(null);
  }

  /** The error for a value of a {@link #binaryKind}. */
  public static BinaryValueException binary(Class<?> kind) {
    return new BinaryValueException(kind);
  }

  /** The error for a value that {@link Sequences#isComputed}. */
  public static IllegalArgumentException computed(Class<?> type) {
    String kind =
        Iterator.class.isAssignableFrom(type)
            ? "Iterator"
            : Iterable.class.isAssignableFrom(type) ? "Iterable" : "Stream";
    return new IllegalArgumentException(
        "this JSON library cannot write the %s within a value. Use a collection".formatted(kind));
  }

  /** The error for a map key that has no text. */
  public static IllegalArgumentException key(@Nullable Object key) {
    String what = key == null ? "null" : "this " + key.getClass().getSimpleName();
    return new IllegalArgumentException("a JSON object cannot have %s as a key".formatted(what));
  }

  /** The error for nesting past the limit. */
  public static LimitException tooDeep(int limit) {
    return new LimitException(Limit.DEPTH, limit);
  }

  /** The error for text after the top-level value. */
  public static IOException trailingText(String position) {
    return new IOException("malformed JSON: more text follows the value, at " + position);
  }

  /** A library's failure, with its position, and without advice on the library's own switches. */
  public static IOException reword(@Nullable String message, String position, Throwable cause) {
    String reason = NOISE.matcher(message == null ? cause.toString() : message).replaceAll("");
    return new IOException(position.isEmpty() ? reason : reason + " at " + position, cause);
  }

  /** A position as Gson words it. A line below 1 and an empty path are left out. */
  public static String position(int line, int column, CharSequence path) {
    String inText = line < 1 ? "" : "line " + line + " column " + column;
    return (inText + (path.isEmpty() ? "" : " path $" + path)).strip();
  }

  /** One step of a path: by name if there is one, else by index. */
  public static String step(@Nullable String name, int index) {
    return name != null ? "." + name : "[" + index + "]";
  }

  /** The limit beneath a library's exception, if that is why it failed. */
  public static @Nullable LimitException limitIn(Throwable failure) {
    Throwable cause = failure;
    while (cause != null && !(cause instanceof LimitException)) {
      cause = cause.getCause();
    }
    return (LimitException) cause;
  }

  static UncheckedIOException within(String element, Exception failure) {
    LimitException limit = limitIn(failure);
    Exception cause = limit == null ? failure : limit;
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    String message = element + ": " + reason;
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
