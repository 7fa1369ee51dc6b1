package dev.bodywork.internal.transport.stock;

import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.ForwardingInput;
import dev.bodywork.internal.transport.Replies;
import feign.Request;
import feign.Response;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the reply that follows an interim one, such as 103. Before Java 20, HttpURLConnection takes
 * that for the reply, and gives the rest of the connection as its body.
 */
final class FinalReply extends ForwardingInput {
  private static final int MOST_HEAD_BYTES = 384 * 1024;
  private static final Pattern STATUS = Pattern.compile("HTTP/1\\.\\d +(\\d{3})(?: (.*))?");
  private static final Pattern CHUNK = Pattern.compile("(\\p{XDigit}{1,15})[ \t]*(;.*)?");

  private int allowance = MOST_HEAD_BYTES;
  private boolean moreChunks;

  /** Of the body, or of its chunk. */
  private long remaining;

  private FinalReply(InputStream rest) {
    super(rest);
  }

  static boolean isInterim(int status) {
    return status / 100 == 1 && status != 101;
  }

  static Response in(InputStream rest, Request request) throws IOException {
    return new FinalReply(rest).reply(request);
  }

  private Response reply(Request request) throws IOException {
    Matcher line;
    Map<String, Collection<String>> headers;
    do {
      line = match(STATUS, line());
      headers = headers();
    } while (isInterim(Integer.parseInt(line.group(1))));
    moreChunks = "chunked".equalsIgnoreCase(Headers.last(headers, "Transfer-Encoding"));
    long length = moreChunks ? -1 : Headers.length(headers);
    remaining = moreChunks ? 0 : length < 0 ? Long.MAX_VALUE : length;
    return Response.builder()
        .status(Integer.parseInt(line.group(1)))
        .reason(line.group(2))
        .headers(headers)
        .request(request)
        .body(this, Replies.length(length))
        .build();
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    if (remaining == 0 && moreChunks) {
      allowance = MOST_HEAD_BYTES;
      String line = line();
      remaining = Long.parseLong(match(CHUNK, line.isEmpty() ? line() : line).group(1), 16);
      moreChunks = remaining > 0;
    }
    int read = remaining == 0 ? -1 : source.read(bytes, offset, (int) Math.min(count, remaining));
    if (read < 0 && moreChunks) {
      throw cutShort();
    }
    remaining -= Math.max(read, 0);
    return read;
  }

  private Map<String, Collection<String>> headers() throws IOException {
    Map<String, Collection<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(); !line.isEmpty(); line = line()) {
      int colon = line.indexOf(':');
      if (colon <= 0 || Character.isWhitespace(line.charAt(0))) {
        throw malformed();
      }
      headers
          .computeIfAbsent(line.substring(0, colon), name -> new ArrayList<>())
          .add(line.substring(colon + 1).strip());
    }
    return headers;
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = source.read(); next != '\n'; next = source.read()) {
      if (next < 0) {
        throw cutShort();
      }
      line.append((char) next);
      if (line.length() >= allowance) {
        throw new ProtocolException("The head of the reply is too long");
      }
    }
    allowance -= line.length();
    return line.toString().stripTrailing();
  }

  private static Matcher match(Pattern pattern, String line) throws IOException {
    Matcher matcher = pattern.matcher(line);
    if (!matcher.matches()) {
      throw malformed();
    }
    return matcher;
  }

  private static IOException malformed() {
    return new ProtocolException("What follows the interim reply is not HTTP");
  }

  private static IOException cutShort() {
    return new EOFException("the connection closed before the reply was complete");
  }
}
