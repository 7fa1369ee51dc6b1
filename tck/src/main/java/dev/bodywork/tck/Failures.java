package dev.bodywork.tck;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Sources that fail, with the exceptions that a codec might take for an end. */
final class Failures {
  private Failures() {}

  static Runnable action() {
    return () -> {
      throw new IllegalStateException("The kit makes this fail.");
    };
  }

  static List<RuntimeException> unchecked() {
    return List.of(
        new IllegalStateException("The source failed."),
        new NoSuchElementException("The source failed."),
        new UncheckedIOException(new IOException("The source failed.")));
  }

  static List<IOException> ofConnections() {
    return List.of(
        new IOException("Connection reset"),
        new EOFException("Premature end of chunk"),
        new SocketTimeoutException("Read timed out"));
  }

  /** It gives the element so many times, and claims to have more. */
  static List<Object> list(Object element, int good, RuntimeException failure) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        if (index >= good) {
          throw failure;
        }
        return element;
      }

      @Override
      public int size() {
        return good + 2;
      }
    };
  }

  /** It gives the element so many times, and then fails in {@code hasNext} or in {@code next}. */
  static Iterator<Object> iterator(
      Object element, int good, RuntimeException failure, boolean inNext) {
    return new Iterator<>() {
      private int given;

      @Override
      public boolean hasNext() {
        if (given == good && !inNext) {
          throw failure;
        }
        return given <= good;
      }

      @Override
      public Object next() {
        if (given++ == good) {
          throw failure;
        }
        return element;
      }
    };
  }
}
