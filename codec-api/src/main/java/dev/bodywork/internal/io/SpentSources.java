package dev.bodywork.internal.io;

import dev.bodywork.Payload;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the streams and iterators that calls have used. A retry from outside Feign is a new
 * call with the same arguments, and must not send what is left of one as if that were all.
 */
public final class SpentSources {
  private static final Map<Object, Use> USED = Collections.synchronizedMap(new WeakHashMap<>());
  private static final int UNKNOWN = -1;

  private SpentSources() {}

  /** How far a call got. It must not refer to its source, which is a weak key. */
  private static final class Use {
    /** What a stream that can be rewound offered at first. */
    final int availableAtStart;

    volatile boolean gave;
    volatile boolean ended;

    Use(int availableAtStart) {
      this.availableAtStart = availableAtStart;
    }

    boolean stoppedHalfway() {
      return gave && !ended;
    }

    boolean wasEmpty() {
      return !gave && ended;
    }
  }

  /** The stream as a source. It is spent already if an earlier call used it and it has no more. */
  public static PayloadSource sourceOf(InputStream in) {
    Use use = new Use(available(in));
    InputStream whole = afresh(in, use);
    PayloadSource.Once source =
        new PayloadSource.Once(
            out -> copy(whole == null ? in : whole, out, use),
            () -> {
              if (whole != null) {
                USED.put(in, use);
              }
              in.close();
            },
            in instanceof ByteArrayInputStream array ? array.available() : Payload.UNKNOWN_LENGTH);
    if (whole == null) {
      Resources.closeQuietly(source);
    }
    return source;
  }

  /**
   * The iterator, noting how far it is read.
   *
   * @throws IllegalStateException if an earlier call used it and it has no more, or not all
   */
  public static <T extends @Nullable Object> Iterator<T> watch(Iterator<T> elements) {
    Use earlier = USED.get(elements);
    boolean touched =
        earlier != null
            && !earlier.wasEmpty()
            && (earlier.gave || elements instanceof AutoCloseable);
    if (earlier != null && touched && (earlier.stoppedHalfway() || !elements.hasNext())) {
      throw new IllegalStateException(
          "the iterator was used by an earlier call, so it cannot be sent again.");
    }
    Use use = new Use(UNKNOWN);
    USED.put(elements, use);
    return new Iterator<>() {
      private boolean begun;

      @Override
      public boolean hasNext() {
        boolean more = elements.hasNext();
        if (!more) {
          use.ended = true;
        }
        return more;
      }

      @Override
      public T next() {
        if (!begun) {
          begun = true;
          use.gave = true;
        }
        return elements.next();
      }
    };
  }

  /** The stream, if it is new, rewound or refilled; else null. */
  private static @Nullable InputStream afresh(InputStream in, Use use) {
    Use earlier = USED.get(in);
    if (earlier == null || earlier.wasEmpty()) {
      return in;
    }
    if (use.availableAtStart > 0 && use.availableAtStart == earlier.availableAtStart) {
      return in;
    }
    if (earlier.stoppedHalfway()) {
      return null;
    }
    try {
      int first = in.read();
      if (first < 0) {
        return null;
      }
      use.gave = true;
      PushbackInputStream whole = new PushbackInputStream(in);
      whole.unread(first);
      return whole;
    } catch (IOException closed) {
      return null;
    }
  }

  private static void copy(InputStream in, OutputStream out, Use use) throws IOException {
    byte[] buffer = new byte[PayloadSource.BUFFER_BYTES];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      use.gave = true;
      out.write(buffer, 0, count);
    }
    use.ended = true;
  }

  private static int available(InputStream in) {
    try {
      return in.markSupported() ? in.available() : UNKNOWN;
    } catch (IOException closed) {
      return UNKNOWN;
    }
  }
}
