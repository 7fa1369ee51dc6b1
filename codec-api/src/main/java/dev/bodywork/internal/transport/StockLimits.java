package dev.bodywork.internal.transport;

import dev.bodywork.internal.http.Failures;
import feign.Request;
import feign.Request.HttpMethod;

/** What HttpURLConnection cannot send, whether Feign drives it or Bodywork does. */
public final class StockLimits {
  public static final String TRANSPORTS = "bodywork-transport-okhttp or bodywork-transport-hc5";

  private StockLimits() {}

  /** It would turn a request with another verb into a POST, or drop the body. */
  public static boolean takesBody(HttpMethod verb) {
    return verb != HttpMethod.GET && verb != HttpMethod.HEAD && verb != HttpMethod.TRACE;
  }

  static void requireVerbTakesBody(Request request) {
    if (!takesBody(request.httpMethod())) {
      throw Failures.encode(
          request,
          ("Feign's stock client cannot send a %s with a body. Leave out the Content-Type to send "
                  + "the argument as a query, or use bodywork-transport-hc5.")
              .formatted(request.httpMethod()),
          null);
    }
  }
}
