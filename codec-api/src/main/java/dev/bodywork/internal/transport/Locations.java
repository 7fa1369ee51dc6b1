package dev.bodywork.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.MalformedURLException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** URLs as servers write them, which {@link java.net.URI} would often refuse. */
public final class Locations {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Locations() {}

  /** The target of a Location header, as RFC 3986 says in section 5.2; null if it has none. */
  static @Nullable URL resolve(URL base, String location) {
    String text = escape(asSent(location.strip()), c -> c == ' ');
    try {
      // URL resolves a bare query against the directory, and leaves some dot segments.
      URL to = new URL(base, text.startsWith("?") ? base.getPath() + text : text);
      String query = to.getQuery() == null ? "" : "?" + to.getQuery();
      String authority = to.getAuthority() == null ? "" : "//" + to.getAuthority();
      return new URL(to.getProtocol() + ":" + authority + withoutDots(to.getPath()) + query);
    } catch (MalformedURLException e) {
      return null;
    }
  }

  /** Percent-encodes all that is beyond ASCII, and the given characters. */
  public static String escape(String text, IntPredicate unsafe) {
    StringBuilder escaped = new StringBuilder();
    for (byte next : text.getBytes(UTF_8)) {
      if (next < 0 || unsafe.test(next)) {
        escaped.append('%').append(HEX.toHexDigits(next));
      } else {
        escaped.append((char) next);
      }
    }
    return escaped.toString();
  }

  /** Most clients read a header as Latin-1, though raw text in it is nearly always UTF-8. */
  private static String asSent(String value) {
    String decoded = new String(value.getBytes(ISO_8859_1), UTF_8);
    return new String(decoded.getBytes(UTF_8), ISO_8859_1).equals(value) ? decoded : value;
  }

  private static String withoutDots(String path) {
    if (!path.startsWith("/")) {
      return path;
    }
    Deque<String> kept = new ArrayDeque<>();
    boolean endsInDots = false;
    for (String segment : path.substring(1).split("/", -1)) {
      endsInDots = segment.equals(".") || segment.equals("..");
      if (!endsInDots) {
        kept.addLast(segment);
      } else if (segment.equals("..")) {
        kept.pollLast();
      }
    }
    if (endsInDots) {
      kept.addLast("");
    }
    return "/" + String.join("/", kept);
  }
}
