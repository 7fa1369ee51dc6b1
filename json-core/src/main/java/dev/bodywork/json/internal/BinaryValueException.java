package dev.bodywork.json.internal;

/** A file or stream within a value. JSON would hold its name or its fields, and lose its bytes. */
public final class BinaryValueException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final Class<?> kind;

  BinaryValueException(Class<?> kind) {
    super(
        "JSON cannot hold the %s. Make it a part of a multipart body, or a byte[] for Base64"
            .formatted(kind.getSimpleName()));
    this.kind = kind;
  }

  /** {@code Path}, {@code File}, {@code InputStream} or {@code Payload}. */
  public Class<?> kind() {
    return kind;
  }
}
