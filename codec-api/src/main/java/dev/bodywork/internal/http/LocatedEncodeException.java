package dev.bodywork.internal.http;

import feign.codec.EncodeException;

/** An error that already names its method, and passes through outer codecs unchanged. */
public final class LocatedEncodeException extends EncodeException {
  private static final long serialVersionUID = 1L;

  LocatedEncodeException(String message) {
    super(message);
  }

  LocatedEncodeException(String message, Throwable cause) {
    super(message, cause);
  }
}
