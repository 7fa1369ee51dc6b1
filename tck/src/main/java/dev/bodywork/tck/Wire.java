package dev.bodywork.tck;

import dev.bodywork.StreamingClient;
import dev.bodywork.Upload;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A client with no network. It records each request, and answers with the reply it was given. */
final class Wire {
  /** Nothing connects to it. */
  static final String URL = "http://localhost";

  private final List<Sent> requests = new ArrayList<>();
  private Reply reply = Reply.none();
  private Runnable onFirstBytes = () -> {};
  private Runnable beforeSending = () -> {};
  private boolean dropsNext;
  private int breaksAfter = Integer.MAX_VALUE;
  private volatile int bytesWritten;

  void answer(Reply reply) {
    this.reply = reply;
  }

  /** Fails the next exchange once its request is written. */
  void dropNext() {
    dropsNext = true;
  }

  void onFirstBytes(Runnable action) {
    onFirstBytes = action;
  }

  /** The action runs once the body is encoded, and before any of it is taken. */
  void beforeSending(Runnable action) {
    beforeSending = action;
  }

  /** The connection fails once it has taken so many bytes of a request. */
  void breakAfter(int bytes) {
    breaksAfter = bytes;
  }

  /** Of the latest request, so far. */
  int bytesWritten() {
    return bytesWritten;
  }

  /** The requests that were written whole. */
  List<Sent> requests() {
    return requests;
  }

  /** A client that takes the body as Feign holds it. */
  Client plain() {
    return (request, options) -> {
      beforeSending.run();
      Sink sink = new Sink();
      sink.write(request.body() == null ? new byte[0] : request.body());
      byte[] body = sink.bytes.toByteArray();
      List<String> lengths = new Sent(request, -1, body).headers("Content-Length");
      long length = lengths.isEmpty() ? -1 : Long.parseLong(lengths.get(lengths.size() - 1));
      return exchange(request, length, body);
    };
  }

  Client streaming() {
    return new StreamingClient() {
      @Override
      protected Response send(Request request, @Nullable Upload body, Request.Options options)
          throws IOException {
        beforeSending.run();
        Sink sink = new Sink();
        if (body != null) {
          body.writeTo(sink, () -> {});
        }
        return exchange(request, body == null ? -1 : body.length(), sink.bytes.toByteArray());
      }
    };
  }

  private Response exchange(Request request, long length, byte[] body) throws IOException {
    requests.add(new Sent(request, length, body));
    if (dropsNext) {
      dropsNext = false;
      throw new IOException("Connection reset");
    }
    return reply.to(request);
  }

  private final class Sink extends OutputStream {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] from, int offset, int count) throws IOException {
      if (bytes.size() == 0 && count > 0) {
        onFirstBytes.run();
      }
      if (count > breaksAfter - bytes.size()) {
        throw new IOException("Broken pipe");
      }
      bytes.write(from, offset, count);
      bytesWritten = bytes.size();
    }
  }
}
