package dev.bodywork.tck;

import java.util.function.UnaryOperator;

/**
 * Passes text through one field, as a codec that is not thread-safe does. It waits a little for
 * another thread to write there, so that the race is always lost.
 */
final class SharedBuffer implements UnaryOperator<String> {
  private String held;

  @Override
  public synchronized String apply(String text) {
    held = text;
    notifyAll();
    try {
      wait(20);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return held;
  }
}
