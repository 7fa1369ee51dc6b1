package dev.bodywork.neighbours;

import dev.bodywork.testing.Loopback;
import dev.bodywork.testing.Received;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a server received, as text that two runs can be compared by. */
final class Wire {
  private Wire() {}

  /** Each request whole, with the boundary of a multipart made the same. */
  static List<String> of(Loopback server) {
    return server.requests().stream().map(Wire::of).toList();
  }

  static String of(Received request) {
    StringBuilder text = new StringBuilder(request.method() + " " + request.uri() + "\n");
    for (String name :
        List.of(
            "Content-Type",
            "Transfer-Encoding",
            "Accept",
            "X-Trace",
            "X-Signed",
            "Bodywork-Query")) {
      request.headers(name).forEach(value -> text.append(name + ": " + value + "\n"));
    }
    String body = request.text();
    text.append("\n").append(body);
    Matcher boundary = Pattern.compile("boundary=(\\S+)").matcher(text);
    String whole =
        boundary.find() ? text.toString().replace(boundary.group(1), "B") : text.toString();
    return whole.length() > 2000
        ? whole.substring(0, 500) + " ... " + whole.length() + " " + whole.hashCode()
        : whole;
  }

  /** What the caller got: the value, or the exception with its message. */
  static String outcome(Callable<?> call) {
    try {
      return String.valueOf(call.call());
    } catch (Exception e) {
      return e.toString();
    }
  }
}
