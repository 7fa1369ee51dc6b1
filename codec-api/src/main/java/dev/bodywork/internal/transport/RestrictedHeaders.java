package dev.bodywork.internal.transport;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * The headers that the JDK's clients keep to themselves, unless the JVM allows them. To refuse one
 * would break each interceptor that passes on the headers of an incoming request, so it is left
 * out, as in plain Feign, but with a warning.
 */
public final class RestrictedHeaders {
  private static final System.Logger LOG = System.getLogger("dev.bodywork");
  private static final Set<String> NAMES = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private static final Set<String> WARNED =
      new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);
  private static final int MOST_WARNINGS = 32;

  static {
    Collections.addAll(
        NAMES,
        "Access-Control-Request-Headers",
        "Access-Control-Request-Method",
        "Connection",
        "Content-Transfer-Encoding",
        "Host",
        "Keep-Alive",
        "Origin",
        "Trailer",
        "Upgrade",
        "Via");
  }

  private RestrictedHeaders() {}

  /** HttpURLConnection restricts all of these; java.net.http only Connection, Host and Upgrade. */
  public static boolean includes(String name) {
    return NAMES.contains(name) || name.regionMatches(true, 0, "Sec-", 0, 4);
  }

  public static boolean anyIn(Set<String> names) {
    for (String name : names) {
      if (includes(name)) {
        return true;
      }
    }
    return false;
  }

  /** Warns once for each name. */
  public static void leftOut(String name, String client) {
    if (WARNED.size() < MOST_WARNINGS && WARNED.add(name)) {
      LOG.log(
          System.Logger.Level.WARNING,
          "{0} leaves out the header {1}. To send it, use {2}.",
          client,
          name,
          StockLimits.TRANSPORTS);
    }
  }
}
