package dev.bodywork.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Small HTTP messages with a Content-Length, one at a time, with as little work as can be. */
final class Messages {
  private static final String LENGTH = "content-length: ";

  private final Socket socket;
  private final InputStream in;
  private final byte[] buffer = new byte[8192];

  Messages(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    this.socket = socket;
    this.in = socket.getInputStream();
  }

  /** The body of the next message, or null if the other side has hung up. */
  byte @Nullable [] read() throws IOException {
    int start = -1;
    int end = Integer.MAX_VALUE;
    for (int filled = 0; filled < end; ) {
      int count = in.read(buffer, filled, buffer.length - filled);
      if (count <= 0) {
        return null;
      }
      filled += count;
      if (start < 0) {
        String text = new String(buffer, 0, filled, ISO_8859_1);
        int blank = text.indexOf("\r\n\r\n");
        if (blank >= 0) {
          start = blank + 4;
          end = start + lengthIn(text.substring(0, start).toLowerCase(Locale.ROOT));
        }
      }
    }
    return Arrays.copyOfRange(buffer, start, end);
  }

  /** Writes the lines, the headers of a JSON body and that body, all at once. */
  void write(String lines, byte[] body) throws IOException {
    String type = "\r\nContent-Type: application/json\r\nContent-Length: ";
    byte[] head = (lines + type + body.length + "\r\n\r\n").getBytes(ISO_8859_1);
    byte[] message = Arrays.copyOf(head, head.length + body.length);
    System.arraycopy(body, 0, message, head.length, body.length);
    socket.getOutputStream().write(message);
  }

  private static int lengthIn(String head) {
    int at = head.indexOf(LENGTH);
    return at < 0 ? 0 : Integer.parseInt(head, at + LENGTH.length(), head.indexOf('\r', at), 10);
  }
}
