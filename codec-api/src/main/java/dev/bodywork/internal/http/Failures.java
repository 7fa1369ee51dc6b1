package dev.bodywork.internal.http;

import dev.bodywork.LimitException;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.codec.EncodeException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The wording that all errors share. */
public final class Failures {
  private static final int MOST_CAUSES = 16;

  private Failures() {}

  public static EncodeException encode(String where, String reason, @Nullable Throwable cause) {
    String message = where + ": " + reason;
    return cause == null
        ? new LocatedEncodeException(message)
        : new LocatedEncodeException(message, cause);
  }

  public static EncodeException encode(Request request, String reason, @Nullable Throwable cause) {
    return encode(methodOf(request), reason, cause);
  }

  /** The Java method, or else the verb. The URL stays out, as its query may hold secrets. */
  public static String methodOf(Request request) {
    RequestTemplate template = request.requestTemplate();
    MethodMetadata method = template == null ? null : template.methodMetadata();
    return method == null ? request.httpMethod() + " request" : method.configKey();
  }

  /** Why something failed, as a sentence. A limit counts even beneath a library's exception. */
  public static String reason(Throwable failure) {
    if (failure instanceof StackOverflowError) {
      return "the value is cyclic, or nests too deeply for the stack.";
    }
    Throwable telling = limitIn(failure);
    if (telling != null) {
      telling = withContext(failure, telling);
    } else {
      Throwable cause = failure.getCause();
      boolean onlyWraps = cause != null && cause.toString().equals(failure.getMessage());
      telling = cause != null && onlyWraps ? cause : failure;
    }
    String message = telling.getMessage();
    String text = message == null || message.isBlank() ? telling.toString() : message.strip();
    return text.endsWith(".") ? text : text + ".";
  }

  /** A codec adds to a limit's words by throwing a plain IOException that ends with them. */
  private static Throwable withContext(Throwable failure, Throwable limit) {
    Throwable outer = failure;
    while (outer != null && !limit.equals(outer.getCause())) {
      outer = outer.getCause();
    }
    if (outer == null || outer.getClass() != IOException.class) {
      return limit;
    }
    String message = String.valueOf(outer.getMessage());
    return message.endsWith(" " + limit.getMessage()) && !message.equals(limit.toString())
        ? outer
        : limit;
  }

  public static @Nullable LimitException limitIn(Throwable failure) {
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      if (cause instanceof LimitException limit) {
        return limit;
      }
    }
    return null;
  }
}
