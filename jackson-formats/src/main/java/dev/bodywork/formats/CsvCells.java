package dev.bodywork.formats;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows of cells, by RFC 4180. Jackson's own parser cannot try several separators
 * on a line, and holds a row back until the next one arrives.
 */
final class CsvCells {
  private final Reader in;
  private final boolean skipsComments;
  private char[] buffer = new char[2048];
  private int position;
  private int end;

  /** All from here on stays in the buffer. */
  private int kept;

  private boolean keepsAll = true;
  private int line = 1;
  private int rowLine = 1;
  private boolean afterReturn;
  private boolean hasEnded;
  private boolean isCut;

  /**
   * A place to go back to.
   *
   * @param isCut whether the row before it has no line break
   */
  record Mark(int position, int line, boolean afterReturn, boolean isCut) {}

  /** A quote in the wrong place, which may only show that the separator is another. */
  static final class Misquoted extends IOException {
    private static final long serialVersionUID = 1L;

    Misquoted(int line, String reason) {
      super("line " + line + ": " + reason);
    }
  }

  CsvCells(Reader in, boolean skipsComments) {
    this.in = in;
    this.skipsComments = skipsComments;
  }

  /** The line on which the last row began. */
  int line() {
    return rowLine;
  }

  Mark mark() {
    return new Mark(position, line, afterReturn, isCut);
  }

  void reset(Mark mark) {
    position = mark.position();
    line = mark.line();
    afterReturn = mark.afterReturn();
  }

  /** Lets go of what was read, and so of all marks. */
  void forget() {
    keepsAll = false;
  }

  /** The next row, blank or not; null at the end. It reads no further than the row's end. */
  @Nullable List<String> row(char separator) throws IOException {
    kept = position;
    if (afterReturn && peek() == '\n') {
      position++;
    }
    afterReturn = false;
    if (peek() < 0) {
      return null;
    }
    rowLine = line;
    boolean isComment = skipsComments && peek() == '#';
    List<String> cells = new ArrayList<>();
    int after;
    do {
      cells.add(peek() == '"' ? quoted(separator) : plain(isComment ? '\n' : separator));
      after = peek();
      position += after < 0 ? 0 : 1;
    } while (after == separator);
    afterReturn = after == '\r';
    isCut = after < 0;
    line++;
    return isComment ? List.of() : cells;
  }

  private String plain(char separator) throws IOException {
    kept = position;
    skipTo(separator);
    return new String(buffer, kept, position - kept);
  }

  /** Stops at a line break too. */
  private void skipTo(char wanted) throws IOException {
    do {
      char[] text = buffer;
      int at = position;
      while (at < end
          && text[at] != wanted
          && (text[at] > '\r' || (text[at] != '\n' && text[at] != '\r'))) {
        at++;
      }
      position = at;
    } while (position == end && fill());
  }

  private boolean followsReturn() {
    return position - 2 >= kept && buffer[position - 2] == '\r';
  }

  private String quoted(char separator) throws IOException {
    kept = ++position;
    boolean hasQuotes = false;
    while (true) {
      skipTo('"');
      int c = peek();
      if (c < 0) {
        throw new Misquoted(rowLine, "a quote is never closed");
      }
      position++;
      if (c == '"') {
        if (peek() != '"') {
          break;
        }
        position++;
        hasQuotes = true;
      } else if (c == '\r' || (c == '\n' && !followsReturn())) {
        line++;
      }
    }
    String cell = new String(buffer, kept, position - 1 - kept);
    while (peek() == ' ') {
      position++;
    }
    if (peek() >= 0 && peek() != separator && peek() != '\n' && peek() != '\r') {
      throw new Misquoted(line, "text follows a closing quote. A quote within a cell is doubled");
    }
    return hasQuotes ? cell.replace("\"\"", "\"") : cell;
  }

  private int peek() throws IOException {
    return position < end || fill() ? buffer[position] : -1;
  }

  private boolean fill() throws IOException {
    if (!keepsAll && kept > 0) {
      System.arraycopy(buffer, kept, buffer, 0, end - kept);
      position -= kept;
      end -= kept;
      kept = 0;
    }
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, end + end / 2);
    }
    int count = hasEnded ? -1 : in.read(buffer, end, buffer.length - end);
    hasEnded = count < 0;
    end += Math.max(count, 0);
    return !hasEnded;
  }
}
