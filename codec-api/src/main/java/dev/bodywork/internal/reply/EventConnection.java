package dev.bodywork.internal.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.LimitException;
import dev.bodywork.MediaType;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.EventParser;
import dev.bodywork.internal.io.ForwardingInput;
import dev.bodywork.internal.io.MeteredInput;
import dev.bodywork.internal.io.Resources;
import dev.bodywork.internal.io.TextInput;
import feign.Response;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** The events of one reply. It can tell a cut, which resuming cures, from a fault in the text. */
final class EventConnection implements Closeable {
  private final Response response;
  private final MeteredInput meter;
  private final long limit;
  private final @Nullable String firstId;
  private @Nullable EventParser parser;
  private boolean over;

  EventConnection(Response response, InputStream body, long limit, @Nullable String lastId) {
    this.response = response;
    this.meter = new MeteredInput(new Watched(body), limit);
    this.limit = limit;
    this.firstId = lastId;
  }

  /** The next event; null at the end. */
  EventParser.@Nullable Event next() throws IOException {
    if (parser == null) {
      MediaType label = Headers.mediaType(response.headers());
      InputStream in = new BufferedInputStream(meter);
      InputStream text = TextInput.utf8(in, label == null ? MediaType.OCTET_STREAM : label, UTF_8);
      parser = new EventParser(text, limit, firstId);
    }
    meter.restart();
    return parser.next();
  }

  /** Whether this failure of {@link #next} came only because the bytes stopped. */
  boolean isCut(IOException failure) {
    return over && !(failure instanceof ProtocolException || failure instanceof LimitException);
  }

  Response response() {
    return response;
  }

  /** The first bytes, for an error. */
  byte[] start() {
    return meter.start();
  }

  @Nullable String lastId() {
    return parser == null ? firstId : parser.lastId();
  }

  /** The wait that the server has asked for, or -1. */
  long retryMillis() {
    return parser == null ? -1 : parser.retryMillis();
  }

  @Override
  public void close() {
    Resources.closeQuietly(meter);
  }

  private final class Watched extends ForwardingInput {
    Watched(InputStream source) {
      super(source);
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int count) throws IOException {
      over = true;
      try {
        int read = source.read(bytes, offset, count);
        over = read < 0;
        return read;
      } catch (ProtocolException e) {
        // OkHttp's word for a body that ends early.
        throw new IOException(e.getMessage(), e);
      }
    }
  }
}
