package dev.bodywork.internal.reply;

import dev.bodywork.Payload;
import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.Excerpt;
import dev.bodywork.internal.io.ForwardingInput;
import dev.bodywork.internal.io.InflatingInput;
import dev.bodywork.internal.io.SizedInput;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives every client's reply one form: inflated exactly once, with headers that say so, and failing
 * if it ends before its Content-Length.
 */
public final class ReplyRepair {
  private static final String TRANSFER = "Transfer-Encoding";
  private static final Set<String> INFLATABLE = Set.of("gzip", "x-gzip", "deflate");

  private ReplyRepair() {}

  /** For a reply whose headers are known to describe its bytes. */
  public static Response fromTransport(Response response, Request request) {
    if (response.body() == null || response.body().isRepeatable()) {
      return repair(response, request, true);
    }
    if (!ReplyBody.mayHaveBody(response, request)) {
      return declaresBody(response, request) ? emptied(response) : response;
    }
    String fault = framingFault(response);
    return fault == null ? repair(response, request, true) : unreadable(response, fault);
  }

  /** For a reply that its client may have inflated without a word. */
  public static Response fromUnknown(Response response, Request request) {
    return repair(response, request, false);
  }

  /** For a codec used alone, where no guard has seen the reply. */
  static Response inflatedIfCoded(Response response) {
    return response.headers().containsKey(Headers.ENCODING)
        ? fromUnknown(response, response.request())
        : response;
  }

  /** The stock client inflates these two spellings, and leaves the headers as they were. */
  public static Response fromStock(Response response) {
    List<String> codings = Headers.all(response.headers(), Headers.ENCODING);
    if (response.body() == null || !(codings.contains("gzip") || codings.contains("deflate"))) {
      return response;
    }
    return inflated(response, ReplyBody.open(response));
  }

  /** The content codings in the order they were applied. */
  static List<String> codings(Response response) {
    List<String> codings = new ArrayList<>();
    if (response.headers().containsKey(Headers.ENCODING)) {
      for (String header : Headers.all(response.headers(), Headers.ENCODING)) {
        for (String coding : header.split(",", -1)) {
          codings.add(coding.strip().toLowerCase(Locale.ROOT));
        }
      }
      codings.removeAll(Set.of("", "identity"));
    }
    return codings;
  }

  private static Response repair(Response response, Request request, boolean trusted) {
    Response.Body body = response.body();
    if (body == null || !ReplyBody.mayHaveBody(response, request)) {
      return response;
    }
    List<String> codings = codings(response);
    boolean countable = !body.isRepeatable() && (trusted ? !isSized(response) : codings.isEmpty());
    long length = countable ? promisedLength(response) : Payload.UNKNOWN_LENGTH;
    boolean inflate = !codings.isEmpty() && INFLATABLE.containsAll(codings);
    if (!inflate && length <= 0) {
      return response;
    }
    InputStream in = SizedInput.of(ReplyBody.open(response), length);
    if (!inflate) {
      return response.toBuilder().body(in, body.length()).build();
    }
    for (int i = codings.size() - 1; i >= 0; i--) {
      in = new InflatingInput(in, codings.get(i).equals("deflate"), trusted);
    }
    return inflated(response, in);
  }

  /** Bodywork's own transports see to the length, which spares a copy of the headers. */
  private static boolean isSized(Response response) {
    try {
      return ReplyBody.streamOf(response) instanceof SizedInput;
    } catch (IOException e) {
      return false;
    }
  }

  private static long promisedLength(Response response) {
    return values(response, TRANSFER).stream().allMatch("identity"::equalsIgnoreCase)
        ? Headers.length(response.headers())
        : Payload.UNKNOWN_LENGTH;
  }

  /** A client may wait for the body that a 304 only describes. */
  private static boolean declaresBody(Response response, Request request) {
    return request.httpMethod() != Request.HttpMethod.HEAD
        && (Headers.length(response.headers()) > 0 || response.headers().containsKey(TRANSFER));
  }

  private static Response emptied(Response response) {
    response.close();
    return response.toBuilder().body(new byte[0]).build();
  }

  /** Why the end of the body cannot be found. Clients would guess, or pass the framing on. */
  private static @Nullable String framingFault(Response response) {
    Collection<String> transfer = values(response, TRANSFER);
    if (!transfer.isEmpty() && !transfer.stream().allMatch("identity"::equalsIgnoreCase)) {
      return transfer.stream().allMatch("chunked"::equalsIgnoreCase)
          ? null
          : "the Transfer-Encoding \"%s\" was not asked for, and cannot be read"
              .formatted(Excerpt.of(String.join(", ", transfer)));
    }
    Collection<String> lengths = values(response, Headers.LENGTH);
    return lengths.size() > 1 && Set.copyOf(lengths).size() > 1
        ? "the reply has two different values of Content-Length"
        : null;
  }

  private static Collection<String> values(Response response, String header) {
    return response.headers().getOrDefault(header, List.of());
  }

  private static Response unreadable(Response response, String fault) {
    InputStream in =
        new ForwardingInput(ReplyBody.open(response)) {
          @Override
          protected int readSome(byte[] bytes, int offset, int count) throws IOException {
            throw new ProtocolException(fault);
          }
        };
    return response.toBuilder().body(in, null).build();
  }

  private static Response inflated(Response response, InputStream in) {
    return response.toBuilder()
        .headers(Headers.without(response.headers(), Headers.ENCODING, Headers.LENGTH))
        .body(in, null)
        .build();
  }
}
