package dev.bodywork.examples.demo;

import dev.bodywork.ProgressListener;
import java.io.PrintStream;

/** Draws a bar that grows along one line, so that it reads well in a log too. */
final class ProgressBar implements ProgressListener {
  private static final int WIDTH = 50;

  private final PrintStream out;
  private int drawn;

  ProgressBar(PrintStream out) {
    this.out = out;
  }

  @Override
  public void onProgress(long transferred, long total) {
    long due = total <= 0 ? WIDTH : transferred * WIDTH / total;
    while (drawn < due) {
      drawn++;
      out.print(drawn == 1 ? "  [#" : "#");
      if (drawn == WIDTH) {
        out.println("] 100%");
      }
    }
    out.flush();
  }
}
