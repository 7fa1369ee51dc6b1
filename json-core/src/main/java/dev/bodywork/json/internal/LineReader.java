package dev.bodywork.json.internal;

import dev.bodywork.internal.format.EventData;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads NDJSON, and whatever else is one value after another: with blank lines, indented over many
 * lines, with record separators, or joined from files that each had a byte-order mark.
 */
final class LineReader extends ElementReader {
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
  private static final int RECORD_SEPARATOR = 0x1E;

  /** A line that reports a failure says so at once, and the rest is not worth a search. */
  private static final int ERROR_WITHIN = 32;

  private final Window window;
  private final ValueReader reader;
  private final Type type;
  private final EventData data;
  private boolean certain;
  private boolean inRecords;
  private long line;

  /** Unless the label says that lines are coming, it takes a second value to show it. */
  LineReader(Window window, ValueReader reader, boolean labelled, Type type, EventData data) {
    this.window = window;
    this.reader = reader;
    this.type = type;
    this.data = data;
    this.certain = labelled;
  }

  @Override
  @Nullable Object advance() throws IOException {
    int first = skipGap();
    line = window.line();
    if (first < 0 || (first == '[' && window.startsWith("[DONE]"))) {
      return END;
    }
    if (first == ',') {
      throw new IOException("malformed NDJSON: a comma stands between values");
    }
    if (!window.skipValue(0)) {
      throw new EOFException("the reply ends within the value");
    }
    // RFC 7464: only the white space after it shows that a number or literal is whole.
    if (inRecords && "{[\"".indexOf(first) < 0 && !Window.isSpace(window.peek())) {
      throw new EOFException("the record may be cut short, as no line feed follows its value");
    }
    boolean isNull = first == 'n';
    if (window.mentionsError(ERROR_WITHIN)) {
      data.refuseFailure(window.copyHeld(), type);
    }
    Object element = window.readHeld(reader);
    if (!certain && skipGap() < 0) {
      if (isNull) {
        return END;
      }
      throw new IOException(
          "expected an array, but the reply is a single value. Return its own type, or have it"
              + " labelled application/x-ndjson");
    }
    certain = true;
    return element;
  }

  @Override
  String describe(long number) {
    return "element %s, from line %s".formatted(number, line);
  }

  private int skipGap() throws IOException {
    while (true) {
      window.release();
      int next = window.skipSpace();
      window.release();
      if (next == RECORD_SEPARATOR) {
        inRecords = true;
        window.skip(1);
      } else if (window.startsWith(BYTE_ORDER_MARK)) {
        window.skip(BYTE_ORDER_MARK.length());
      } else {
        return next;
      }
    }
  }
}
