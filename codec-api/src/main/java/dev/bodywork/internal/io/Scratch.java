package dev.bodywork.internal.io;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends arrays to write bodies in, so that most bodies cost one array of their own size. Threads
 * share a few slots, with no lock: a thread-local array would be lost with each virtual thread.
 */
public final class Scratch {
  private static final int SLOTS = 64;

  /** Keeps each slot in a cache line of its own. */
  private static final int SPACING = 32;

  private final AtomicReferenceArray<byte @Nullable []> slots =
      new AtomicReferenceArray<>(SLOTS * SPACING);
  private final int size;

  /** A lender of arrays of this size. */
  public Scratch(int size) {
    this.size = size;
  }

  /** An array that no one else has, and that may hold the bytes of an earlier body. */
  public byte[] borrow() {
    byte[] spare = slots.getAndSet(slot(), null);
    return spare == null ? new byte[size] : spare;
  }

  /** Takes an array that its holder will never touch again, if it has the right size. */
  public void giveBack(byte[] array) {
    if (array.length == size) {
      slots.setRelease(slot(), array);
    }
  }

  private static int slot() {
    return (int) (Thread.currentThread().getId() & (SLOTS - 1)) * SPACING;
  }
}
