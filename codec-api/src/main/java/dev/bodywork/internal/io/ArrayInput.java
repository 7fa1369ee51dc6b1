package dev.bodywork.internal.io;

import java.io.ByteArrayInputStream;

/** A body in memory, which a parser of arrays can read where it lies. */
public final class ArrayInput extends ByteArrayInputStream {
  /** Reads the whole array, which is not copied. */
  public ArrayInput(byte[] bytes) {
    super(bytes);
  }

  /** The array; leave it unchanged. */
  public byte[] array() {
    return buf;
  }

  /** Where the unread bytes begin. They run to the end of the array. */
  public int offset() {
    return pos;
  }
}
