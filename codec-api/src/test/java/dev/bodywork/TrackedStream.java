package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;

/** A stream of the user's that remembers being closed. */
final class TrackedStream extends ByteArrayInputStream {
  volatile boolean closed;

  TrackedStream(String text) {
    super(text.getBytes(UTF_8));
  }

  @Override
  public void close() {
    closed = true;
  }
}
