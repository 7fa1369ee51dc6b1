package dev.bodywork.okhttp;

import dev.bodywork.internal.io.InflatingInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Okio;

/**
 * Asks for gzip and inflates it, as OkHttp would, so that the user's interceptors see no change.
 * OkHttp's own way fails on an empty body and on a second member, and loses a second coding.
 */
final class Gzip implements Interceptor {
  @Override
  public Response intercept(Chain chain) throws IOException {
    Request request = chain.request();
    if (request.header("Accept-Encoding") != null || request.header("Range") != null) {
      return chain.proceed(request);
    }
    Response reply = chain.proceed(request.newBuilder().header("Accept-Encoding", "gzip").build());
    List<String> codings = reply.headers("Content-Encoding");
    if (codings.size() != 1
        || !codings.get(0).equalsIgnoreCase("gzip")
        || request.method().equals("HEAD")
        || reply.code() == 304) {
      return reply;
    }
    InputStream inflated = new InflatingInput(reply.body().byteStream(), false, true);
    return reply
        .newBuilder()
        .removeHeader("Content-Encoding")
        .removeHeader("Content-Length")
        .body(
            ResponseBody.create(Okio.buffer(Okio.source(inflated)), reply.body().contentType(), -1))
        .build();
  }
}
