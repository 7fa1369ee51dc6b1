package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message of graphql-transport-ws. The payload stays text, for the codec to bind later: as the
 * method's own type, and with every digit of its numbers.
 *
 * @param type if the message has one
 * @param id if it belongs to an operation
 * @param payload JSON on one line, if there is one
 */
record SocketMessage(@Nullable Object type, @Nullable Object id, @Nullable InputStream payload) {
  private static final byte[] KEY = "\"payload\"".getBytes(UTF_8);

  /** Throws {@link IllegalArgumentException} if it is no JSON object. Overwrites line breaks. */
  static SocketMessage parse(byte[] text, Json json) {
    int depth = 0;
    int start = -1;
    boolean afterKey = false;
    for (int i = 0; i < text.length; i++) {
      if (start >= 0 && depth == 1 && (text[i] == ',' || text[i] == '}')) {
        return of(
            json.members(without(text, start, i)),
            new ByteArrayInputStream(text, start, i - start));
      }
      switch (text[i]) {
        case '"' -> {
          int end = endOfString(text, i);
          afterKey = depth == 1 && Arrays.equals(text, i, end, KEY, 0, KEY.length);
          i = end - 1;
        }
        case ':' -> start = afterKey ? i + 1 : start;
        case '{', '[' -> depth++;
        case '}', ']' -> depth--;
        case '\r', '\n' -> text[i] = ' ';
        default -> {}
      }
    }
    return of(json.members(text), null);
  }

  private static SocketMessage of(
      Map<String, @Nullable Object> head, @Nullable InputStream payload) {
    return new SocketMessage(head.get("type"), head.get("id"), payload);
  }

  private static byte[] without(byte[] text, int start, int end) {
    return ByteBuffer.allocate(text.length - (end - start) + 1)
        .put(text, 0, start)
        .put((byte) '0')
        .put(text, end, text.length - end)
        .array();
  }

  private static int endOfString(byte[] text, int start) {
    boolean escaped = false;
    for (int i = start + 1; i < text.length && text[i] != '\r' && text[i] != '\n'; i++) {
      if (text[i] == '"' && !escaped) {
        return i + 1;
      }
      escaped = !escaped && text[i] == '\\';
    }
    throw new IllegalArgumentException("a string in it has no end");
  }
}
