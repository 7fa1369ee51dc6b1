package dev.bodywork;

import static java.nio.charset.StandardCharsets.UTF_8;

import feign.InvocationContext;
import feign.MethodMetadata;
import feign.Request;
import feign.RequestTemplate;
import feign.Response;
import feign.ResponseInterceptor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A reply body that can outlive two habits of Feign: it closes the body after decoding, and its
 * logger reads the whole body into memory. The logger cannot be wrapped, as its methods are
 * protected, so this gives it a notice and parks the real stream for the decoder.
 */
final class ReplyBody implements Response.Body {
  private static final byte[] NOTICE = "[streamed body, not logged]".getBytes(UTF_8);
  private static final int LOGGER_FRAMES = 12;

  private final @Nullable Integer length;
  private final Use use;
  private final long limit;
  private InputStream stream;
  private volatile State state = State.OPEN;

  private enum Use {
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
    this.stream = ReplyRepair.open(response);
    // The Content-Length of a reply to HEAD is that of a body which does not come.
    this.length = empty && use != Use.RAW ? null : response.body().length();
    this.use = use;
    this.limit = limit;
  }

  static Response install(Response response, Request request, long limit) {
    if (response.body() == null || response.body().isRepeatable()) {
      return response;
    }
    RequestTemplate template = request.requestTemplate();
    MethodMetadata method = template == null ? null : template.methodMetadata();
    Use use = method == null ? Use.EAGER : useOf(method, response.status());
    ReplyBody body =
        new ReplyBody(response, !ReplyRepair.mayHaveBody(response, request), use, limit);
    if (use != Use.EAGER) {
      Attachments.on(template).reply = body;
    }
    return response.toBuilder().body(body).build();
  }

  private static Use useOf(MethodMetadata method, int status) {
    if (ReturnTypes.wrapsResponse(method.returnType())) {
      return Use.RAW;
    }
    boolean streamed = status / 100 == 2 && ReturnTypes.wrapsStreamed(method.returnType());
    return streamed ? Use.STREAMED : Use.EAGER;
  }

  /** Sees that a parked body is returned or released, whatever the interceptors do. */
  static ResponseInterceptor.Chain around(ResponseInterceptor.Chain chain) {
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
  static Response restore(Response response) {
    ReplyBody body = of(response);
    if (body == null || body.state != State.PARKED) {
      return response;
    }
    body.state = State.OPEN;
    return response.toBuilder().body(body).build();
  }

  /** Makes the body outlive the decoder, until its stream is closed. Null if it cannot. */
  static @Nullable InputStream take(Response response) throws IOException {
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
  static InputStream streamOf(Response response) throws IOException {
    return response.body() instanceof ReplyBody own ? own.stream : response.body().asInputStream();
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
