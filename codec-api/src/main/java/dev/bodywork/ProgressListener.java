package dev.bodywork;

/** Follows a transfer, on the thread that makes it. An exception from here ends the transfer. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called as bytes pass. The count starts again when a body is sent again.
   *
   * @param transferred the bytes so far
   * @param total the bytes in all, or {@link Payload#UNKNOWN_LENGTH}
   */
  void onProgress(long transferred, long total);
}
