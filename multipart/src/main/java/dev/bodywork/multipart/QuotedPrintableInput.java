package dev.bodywork.multipart;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** Undoes quoted-printable. Blanks at the end of a line are padding, and are dropped. */
@SuppressWarnings("InputStreamSlowMultibyteRead") // The superclass has that method.
final class QuotedPrintableInput extends BytewiseInput {
  /** A valid line has 76 characters. */
  private static final int MOST_BLANKS = 64 * 1024;

  private static final int NOTHING = -2;

  private final InputStream in;

  /** A run of blanks that proved to be within a line, and the byte that proved it. */
  private final StringBuilder blanks = new StringBuilder();

  private int blanksGiven;
  private int afterBlanks = NOTHING;

  QuotedPrintableInput(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    while (blanksGiven == blanks.length()) {
      int next = afterBlanks == NOTHING ? in.read() : afterBlanks;
      afterBlanks = NOTHING;
      if (isBlank(next)) {
        readBlanks(next);
      } else if (next != '=') {
        return next;
      } else {
        int first = in.read();
        if (HexFormat.isHexDigit(first)) {
          int second = in.read();
          require(HexFormat.isHexDigit(second));
          return HexFormat.fromHexDigit(first) << 4 | HexFormat.fromHexDigit(second);
        }
        skipSoftBreak(first);
      }
    }
    return blanks.charAt(blanksGiven++);
  }

  private void readBlanks(int first) throws IOException {
    blanks.setLength(0);
    blanksGiven = 0;
    for (afterBlanks = first; isBlank(afterBlanks); afterBlanks = in.read()) {
      require(blanks.length() < MOST_BLANKS);
      blanks.append((char) afterBlanks);
    }
    if (afterBlanks == '\r' || afterBlanks == '\n' || afterBlanks < 0) {
      blanks.setLength(0);
    }
  }

  private void skipSoftBreak(int first) throws IOException {
    int next = first;
    while (isBlank(next) || next == '\r') {
      next = in.read();
    }
    require(next == '\n' || next < 0);
  }

  private static boolean isBlank(int value) {
    return value == ' ' || value == '\t';
  }

  private static void require(boolean wellFormed) throws IOException {
    if (!wellFormed) {
      throw new IOException("a part is not valid quoted-printable.");
    }
  }
}
