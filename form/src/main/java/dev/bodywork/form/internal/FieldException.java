package dev.bodywork.form.internal;

import dev.bodywork.WriteContext;
import feign.FeignException;
import feign.codec.EncodeException;
import org.jspecify.annotations.Nullable;

/** A failure that belongs to one field. The innermost field is the one that is named. */
public final class FieldException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_NAME = 200;

  /** The name, with those of the fields around it. */
  private final String field;

  /** Why it failed. */
  private final String reason;

  /** {@code reason} is a sentence that begins in lower case. */
  public FieldException(String field, String reason, @Nullable Throwable cause) {
    super("field \"" + printable(field) + "\": " + reason, cause);
    this.field = field;
    this.reason = reason;
  }

  /** The failure, blamed on the field unless it already says where it happened. */
  public static RuntimeException at(String field, RuntimeException failure) {
    if (failure instanceof FieldException || failure instanceof FeignException) {
      return failure;
    }
    String message = failure instanceof IllegalArgumentException ? failure.getMessage() : null;
    return new FieldException(field, message == null ? failure + "." : message, failure);
  }

  /** The same failure, naming the method and the parameter too. */
  public EncodeException in(WriteContext context) {
    return context.failure(field, reason, getCause());
  }

  private static String printable(String name) {
    String start = name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
    return start.replaceAll("\\p{Cntrl}", "?");
  }
}
