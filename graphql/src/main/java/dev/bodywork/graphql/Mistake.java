package dev.bodywork.graphql;

/** A fault in a method's declaration, found where the method's name is not at hand. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Mistake(String reason) {
    super(reason);
  }

  Mistake(String reason, Throwable cause) {
    super(reason, cause);
  }

  IllegalStateException at(String where) {
    return new IllegalStateException(where + ": " + getMessage(), getCause());
  }
}
