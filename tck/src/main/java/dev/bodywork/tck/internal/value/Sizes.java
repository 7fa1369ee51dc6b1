package dev.bodywork.tck.internal.value;

import java.util.List;
import java.util.stream.IntStream;

/** Sizes at which buffers fill and batches end, and those just beside them. */
public final class Sizes {
  private Sizes() {}

  /** Lengths of text or bytes, up to the given one. */
  public static List<Integer> ofBuffers(int most) {
    return around(
        most, 16, 32, 64, 128, 256, 512, 1000, 1024, 2048, 4000, 4096, 8000, 8192, 16_384, 32_768,
        65_536);
  }

  /** Numbers of elements, up to the given one. */
  public static List<Integer> ofBatches(int most) {
    return around(most, 1, 8, 10, 16, 32, 50, 64, 100, 128, 256, 500, 512, 1000, 1024);
  }

  private static List<Integer> around(int most, int... sizes) {
    return IntStream.of(sizes)
        .flatMap(size -> IntStream.rangeClosed(size - 1, size + 1))
        .filter(size -> size <= most)
        .distinct()
        .boxed()
        .toList();
  }
}
