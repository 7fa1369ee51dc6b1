package dev.bodywork.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses server-sent events by the rules of the WHATWG HTML standard. What a browser would drop in
 * silence is an error here: half an event is an {@link EOFException}, and text that is no event
 * stream a {@link ProtocolException}.
 */
public final class EventParser {
  private static final byte[] DONE = "[DONE]".getBytes(UTF_8);
  private static final int LONGER_THAN_ANY_NAME = 6;
  private static final Pattern MILLIS = Pattern.compile("[0-9]{1,18}");

  private final InputStream in;
  private final long limit;
  private final byte[] buffer = new byte[8192];
  private final StringBuilder field = new StringBuilder();
  private int position;
  private int end;
  private boolean afterReturn;
  private boolean sawField;
  private boolean sawOtherText;
  private long retryMillis = -1;
  private @Nullable String lastId;

  // The event that is being read.
  private boolean begun;
  private String name = "";
  private @Nullable String id;
  private @Nullable BoundedBuffer data;

  /**
   * An event, or a block that has a name and no data, which a browser would not dispatch.
   *
   * @param name never empty
   * @param id the last that the stream has given, or null
   * @param data in UTF-8; null if the block had no data line
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
  public record Event(String name, @Nullable String id, byte @Nullable [] data) {
    /** Whether it is the mark with which many APIs end a stream. */
    public boolean isDone() {
      return Arrays.equals(data, DONE);
    }
  }

  /** Reads valid UTF-8. The id is that with which an earlier connection ended. */
  public EventParser(InputStream in, long limit, @Nullable String lastId) {
    this.in = in;
    this.limit = limit;
    this.lastId = lastId;
    this.id = lastId;
  }

  /** The id as of the last whole event. Empty if the server has withdrawn it. */
  public @Nullable String lastId() {
    return lastId;
  }

  /** The last {@code retry} of this stream, or -1. */
  public long retryMillis() {
    return retryMillis;
  }

  /** The next event, as soon as its blank line has come; null at the end. */
  public @Nullable Event next() throws IOException {
    try {
      return readEvent();
    } finally {
      // After a failure, half an event may hold all the memory that the limit allows.
      data = null;
    }
  }

  private @Nullable Event readEvent() throws IOException {
    for (int first = startLine(); first >= 0; first = startLine()) {
      if (isLineEnd(first)) {
        finishLine(OutputStream.nullOutputStream());
        Event event = dispatch();
        if (event != null) {
          return event;
        }
      } else {
        readLine();
      }
    }
    return atEnd();
  }

  private @Nullable Event dispatch() {
    Event event = null;
    if (data != null || !name.isEmpty()) {
      byte[] bytes = data == null ? null : data.toByteArray();
      event = new Event(name.isEmpty() ? "message" : name, id, bytes);
    }
    lastId = id;
    begun = false;
    name = "";
    data = null;
    return event;
  }

  private @Nullable Event atEnd() throws IOException {
    if (sawOtherText && !sawField) {
      throw new ProtocolException("the reply is no event stream: it has no data, id or event");
    } else if (!begun) {
      return null;
    }
    String before = lastId;
    Event last = dispatch();
    if (last != null && last.isDone()) {
      return last;
    }
    lastId = before;
    byte[] part = last == null ? null : last.data();
    throw new EOFException(
        "the reply ends before the blank line that completes the event"
            + (part == null ? "" : ": " + Excerpt.of(part)));
  }

  private void readLine() throws IOException {
    String known = readFieldName();
    switch (known) {
      case "" -> finishLine(OutputStream.nullOutputStream());
      case "data" -> appendData();
      case "event" -> name = value();
      case "id" -> {
        String given = value();
        id = given.indexOf(0) < 0 ? given : id;
      }
      case "retry" -> {
        BoundedBuffer line = new BoundedBuffer(limit);
        boolean whole = finishLine(line);
        String given = new String(line.toByteArray(), UTF_8);
        retryMillis =
            whole && MILLIS.matcher(given).matches() ? Long.parseLong(given) : retryMillis;
        sawField = true;
      }
      default -> skipUnknown(known);
    }
  }

  /** Moves to the value. A long name is cut short, since no field has it. */
  private String readFieldName() throws IOException {
    field.setLength(0);
    int next = peek();
    while (next >= 0 && !isLineEnd(next) && field.length() < LONGER_THAN_ANY_NAME) {
      position++;
      if (next == ':' && (field.length() == 0 || !isJson(field))) {
        if (peek() == ' ') {
          position++;
        }
        break;
      }
      field.append((char) next);
      next = peek();
    }
    return field.toString();
  }

  private void appendData() throws IOException {
    if (data == null) {
      data = new BoundedBuffer(limit);
    } else {
      data.write('\n');
    }
    readField(data);
  }

  private String value() throws IOException {
    BoundedBuffer value = new BoundedBuffer(limit);
    readField(value);
    return new String(value.toByteArray(), UTF_8);
  }

  private void readField(OutputStream value) throws IOException {
    sawField = true;
    begun = true;
    finishLine(value);
  }

  private void skipUnknown(String start) throws IOException {
    if (isJson(start)) {
      throw new ProtocolException("JSON stands outside any event: " + strayText(start));
    }
    begun = true;
    sawOtherText |= finishLine(OutputStream.nullOutputStream());
  }

  /**
   * A server that fails in mid-stream may write its error there, as it would write a whole body.
   */
  private static boolean isJson(CharSequence start) {
    char first = start.charAt(0);
    return first == '{' || (first == '[' && start.length() > 1 && start.charAt(1) == '{');
  }

  private String strayText(String start) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    start.chars().forEach(text::write);
    int open = (int) start.chars().filter(c -> c == '{').count();
    open -= (int) start.chars().filter(c -> c == '}').count();
    while (open > 0 && text.size() < Excerpt.BYTES && peek() >= 0) {
      byte next = buffer[position++];
      open += next == '{' ? 1 : next == '}' ? -1 : 0;
      text.write(next);
    }
    return Excerpt.of(text.toByteArray());
  }

  /** The LF of a CRLF is skipped only now, so that an event that ends in CR is not kept waiting. */
  private int startLine() throws IOException {
    if (afterReturn && peek() == '\n') {
      position++;
    }
    afterReturn = false;
    return peek();
  }

  /** Writes the rest of the line, and moves past its end. False if the reply ends first. */
  private boolean finishLine(OutputStream rest) throws IOException {
    while (peek() >= 0) {
      int from = position;
      int to = from;
      while (to < end && !isLineEnd(buffer[to])) {
        to++;
      }
      rest.write(buffer, from, to - from);
      position = to;
      if (to < end) {
        afterReturn = buffer[position++] == '\r';
        return true;
      }
    }
    return false;
  }

  private static boolean isLineEnd(int next) {
    return next == '\n' || next == '\r';
  }

  private int peek() throws IOException {
    while (position == end) {
      int count = in.read(buffer);
      if (count < 0) {
        return -1;
      }
      position = 0;
      end = count;
    }
    return buffer[position] & 0xFF;
  }
}
