package dev.bodywork.benchmarks;

import dev.bodywork.benchmarks.Results.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The ratios of one run, as Markdown tables and as a chart. */
record Report(Results results) {
  private static final int BAR_START = 300;
  private static final int PIXELS_PER_UNIT = 60;
  private static final int ROW_HEIGHT = 24;

  private record Line(Comparison comparison, Measure ours, Measure theirs) {
    double slowdown() {
      return ours.micros() / theirs.micros();
    }
  }

  String markdown() {
    return table(Comparison.withPeers(), "Peer", "Times the peer's rate", -1)
        + table(Comparison.overAConnection(), "Peer", "Times the peer's rate", -1)
        + table(Comparison.withLimits(), "Bare", "Times the bare time", 1)
        + table(Comparison.withItself(), "Against", "Times the time", 1);
  }

  /** A bar for each peer, as long as Bodywork's rate over the peer's. */
  String svg() {
    List<Line> lines = lines(Comparison.withPeers());
    StringBuilder bars = new StringBuilder();
    double width = BAR_START + 2 * PIXELS_PER_UNIT;
    int y = 40;
    for (Line line : lines) {
      double length = PIXELS_PER_UNIT / line.slowdown();
      String label = line.comparison().work() + ", " + line.comparison().peer();
      bars.append(text(BAR_START - 8, y + 13, "end", label))
          .append(format("<rect x=\"%d\" y=\"%d\" width=\"%.0f\"", BAR_START, y, length))
          .append(" height=\"17\" fill=\"#2f6f9f\"/>\n")
          .append(
              text(BAR_START + length + 6, y + 13, "start", format("%.1f", 1 / line.slowdown())));
      width = Math.max(width, BAR_START + length + 50);
      y += ROW_HEIGHT;
    }
    return format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%d" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="white"/>
        <text x="10" y="22" font-weight="bold">Bodywork's rate over the peer's (the line is 1)</text>
        %s<path d="M%d 34V%d" stroke="black"/>
        </svg>
        """,
        width, y + 10, bars, BAR_START + PIXELS_PER_UNIT, y);
  }

  private String table(List<Comparison> comparisons, String other, String ratio, int exponent) {
    StringBuilder table = new StringBuilder();
    table.append(format("| Work | %s | %s | Time | Allocated |%n", other, ratio));
    table.append(format("|---|---|--:|--:|--:|%n"));
    for (Line line : lines(comparisons)) {
      table.append(
          format(
              "| %s | %s | **%.2f** | %s / %s | %s / %s |%n",
              line.comparison().work(),
              line.comparison().peer(),
              Math.pow(line.slowdown(), exponent),
              time(line.ours()),
              time(line.theirs()),
              bytes(line.ours()),
              bytes(line.theirs())));
    }
    return table + System.lineSeparator();
  }

  private List<Line> lines(List<Comparison> comparisons) {
    List<Line> lines = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      Measure ours = results.get(comparison.ours());
      Measure theirs = results.get(comparison.theirs());
      if (ours != null && theirs != null) {
        lines.add(new Line(comparison, ours, theirs));
      }
    }
    return lines;
  }

  private static String time(Measure measure) {
    double percent = 100 * measure.spread();
    return measure.micros() < 1000
        ? format("%.3g µs (+%.0f%%)", measure.micros(), percent)
        : format("%.3g ms (+%.0f%%)", measure.micros() / 1000, percent);
  }

  private static String bytes(Measure measure) {
    return measure.bytes() < 1e6
        ? format("%.1f kB", measure.bytes() / 1e3)
        : format("%.1f MB", measure.bytes() / 1e6);
  }

  private static String text(double x, int y, String anchor, String text) {
    return format("<text x=\"%.0f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, text);
  }

  @com.google.errorprone.annotations.FormatMethod
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
