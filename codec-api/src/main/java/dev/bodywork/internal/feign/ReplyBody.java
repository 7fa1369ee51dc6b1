package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Payload;
import dev.bodywork.internal.io.BoundedBuffer;
import dev.bodywork.internal.io.ForwardingInput;
import dev.bodywork.internal.io.ReleasingInput;
import dev.bodywork.internal.io.Resources;
import feign.InvocationContext;
import feign.Request;
import feign.Response;
import feign.ResponseInterceptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A reply body that can outlive two habits of Feign: it closes the body after decoding, and its
 * logger reads the whole body into memory. The logger cannot be wrapped, as its methods are
 * protected, so this gives it a notice and parks the real stream for the decoder.
 */
public final class ReplyBody implements Response.Body {
  private static final byte[] NOTICE = "[streamed body, not logged]".getBytes(UTF_8);
  private static final int LOGGER_FRAMES = 12;

  private final @Nullable Integer length;
  private final Use use;
  private final long limit;
  private InputStream stream;
  private volatile State state = State.OPEN;

  /** How a body reaches the caller. */
  public enum Use {
    /** Read whole by the decoder. */
    EAGER,
    /** Read as the caller goes, or into a file. */
    STREAMED,
    /** Returned within Feign's own {@code Response}. */
    RAW
  }

  private enum State {
    OPEN,
    /** The logger has put the notice in its place. */
    PARKED,
    /** The caller closes it. */
    TAKEN
  }

  private ReplyBody(Response response, boolean empty, Use use, long limit) {
    this.stream = open(response);
    // The Content-Length of a reply to HEAD is that of a body which does not come.
    this.length = empty && use != Use.RAW ? null : response.body().length();
    this.use = use;
    this.limit = limit;
  }

  public static Response install(Response response, Request request, Use use, long limit) {
    if (response.body() == null || response.body().isRepeatable()) {
      return response;
    }

    ReplyBody body = new ReplyBody(response, !mayHaveBody(response, request), use, limit);
    if (use != Use.EAGER) {
      Attachments.on(request.requestTemplate()).reply = body;
    }
    return response.toBuilder().body(body).build();
  }

  /** Sees that a parked body is returned or released, whatever the interceptors do. */
  public static ResponseInterceptor.Chain around(ResponseInterceptor.Chain chain) {
    return context -> {
      ReplyBody body = of(context.response());
      if (body == null || body.state != State.PARKED) {
        return chain.next(context);
      }
      try {
        return next(chain, context);
      } finally {
        if (body.state == State.PARKED) {
          Resources.closeQuietly(body.stream);
        }
      }
    };
  }

  private static @Nullable Object next(ResponseInterceptor.Chain chain, InvocationContext context)
      throws Exception {
    Object result = chain.next(context);
    return result instanceof Response response ? restore(response) : result;
  }

  /** The reply with its real body, if the logger has swapped that for the notice. */
  public static Response restore(Response response) {
    ReplyBody body = of(response);
    if (body == null || body.state != State.PARKED) {
      return response;
    }
    body.state = State.OPEN;
    return response.toBuilder().body(body).build();
  }

  /** Makes the body outlive the decoder, until its stream is closed. Null if it cannot. */
  public static @Nullable InputStream take(Response response) throws IOException {
    ReplyBody body = of(response);
    if (body == null) {
      return null;
    }
    // Through the reply, as a wrapper of the client or the decoder may be counting the bytes.
    InputStream in = new ReleasingInput(streamOf(response), body.stream);
    body.state = State.TAKEN;
    return in;
  }

  /** The stream of any reply, for a reader that is not the logger. */
  public static InputStream streamOf(Response response) throws IOException {
    return response.body() instanceof ReplyBody own ? own.stream : response.body().asInputStream();
  }

  /** The body's stream, whose closing closes the body too. */
  public static InputStream open(Response response) {
    Response.Body body = response.body();
    try {
      return new ForwardingInput(streamOf(response)) {
        @Override
        protected int readSome(byte[] bytes, int offset, int count) throws IOException {
          return source.read(bytes, offset, count);
        }

        @Override
        public void close() throws IOException {
          body.close();
        }
      };
    } catch (IOException e) {
      response.close();
      throw new UncheckedIOException(e);
    }
  }

  public static boolean mayHaveBody(Response response, Request request) {
    return request.httpMethod() != Request.HttpMethod.HEAD
        && response.status() != 204
        && response.status() != 304;
  }

  private static @Nullable ReplyBody of(Response response) {
    Attachments<?> attachments = Attachments.of(response.request().requestTemplate());
    return attachments == null ? null : attachments.reply;
  }

  @Override
  public InputStream asInputStream() throws IOException {
    if (!isLoggerCalling()) {
      return stream;
    }
    if (use == Use.EAGER) {
      return new ByteArrayInputStream(readForLogger());
    }
    if (use == Use.RAW) {
      byte[] start = stream.readNBytes(RequestBodies.LARGEST_BUFFERED + 1);
      if (start.length <= RequestBodies.LARGEST_BUFFERED) {
        return new ByteArrayInputStream(start);
      }
      stream = new SequenceInputStream(new ByteArrayInputStream(start), stream);
    }
    state = State.PARKED;
    return new ByteArrayInputStream(NOTICE);
  }

  /**
   * After a failure Feign reads on for its message, so the stream must not be left to offer more.
   */
  private byte[] readForLogger() throws IOException {
    InputStream in = stream;
    stream = InputStream.nullInputStream();
    try (in) {
      return BoundedBuffer.bytesOf(in, length == null ? Payload.UNKNOWN_LENGTH : length, limit);
    }
  }

  private static boolean isLoggerCalling() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(LOGGER_FRAMES)
                    .anyMatch(frame -> frame.getMethodName().equals("logAndRebufferResponse")));
  }

  @Override
  public Reader asReader(Charset charset) throws IOException {
    return new InputStreamReader(asInputStream(), charset);
  }

  @Override
  public @Nullable Integer length() {
    return length;
  }

  @Override
  public boolean isRepeatable() {
    return false;
  }

  @Override
  public void close() throws IOException {
    if (state == State.OPEN) {
      stream.close();
    }
  }
}
