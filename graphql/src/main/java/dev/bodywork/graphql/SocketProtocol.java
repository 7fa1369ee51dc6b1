package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.ProtocolException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of graphql-transport-ws, for one operation. It turns the server's messages into
 * the events that graphql-sse has for them, and holds at most one result that nobody has taken.
 */
@SuppressWarnings(
    "FutureReturnValueIgnored") // When a send fails, so does the reading, or the next check.
final class SocketProtocol implements WebSocket.Listener {
  static final String NAME = "graphql-transport-ws";

  private static final String ID = "1";
  private static final String COMPLETE = "event: complete\ndata:\n\n";
  private static final String CUT = "the WebSocket's connection was cut";
  private static final int INVALID_MESSAGE = 4400;
  private static final int NO_CLOSE_FRAME = 1006;

  private final Json json;
  private final long limit;
  private final BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
  private final CountDownLatch hungUp = new CountDownLatch(1);
  private final CompletableFuture<WebSocket> opened = new CompletableFuture<>();
  private final List<byte[]> pieces = new ArrayList<>();
  private long length;
  private CompletableFuture<WebSocket> sending = opened;
  private volatile boolean acknowledged;
  private volatile boolean running;
  private volatile boolean ended;
  private volatile boolean inDoubt;
  private volatile long lastHeard = System.nanoTime();

  /** What the reader waits for. */
  sealed interface Signal {}

  /** Events, of which the acknowledgement has none. */
  record Events(InputStream text, boolean areLast) implements Signal {}

  record Failure(IOException cause) implements Signal {}

  SocketProtocol(Json json, long limit) {
    this.json = json;
    this.limit = limit;
  }

  void init(@Nullable String payload) {
    send(
        "{\"type\":\"connection_init\"" + (payload == null ? "" : ",\"payload\":" + payload) + "}");
  }

  void subscribe(String request) {
    running = true;
    send("{\"id\":\"" + ID + "\",\"type\":\"subscribe\",\"payload\":" + request + "}");
  }

  void ping() {
    send("{\"type\":\"ping\"}");
  }

  /**
   * The JDK's WebSocket tells nobody of a cut that comes right behind a message, while no other is
   * asked for. So each message is doubted until a pong follows it, or a ping cannot be written.
   */
  void checkConnection() {
    if (inDoubt) {
      inTurn(socket -> socket.sendPing(ByteBuffer.allocate(0)))
          .whenComplete(
              (socket, failure) -> {
                if (failure != null) {
                  lose(new IOException(CUT + " before " + awaited(), failure));
                }
              });
    }
  }

  /** By {@link System#nanoTime}. */
  long lastHeard() {
    return lastHeard;
  }

  /** Null if none comes in time. Taking one lets the next message in. */
  @Nullable Signal take(long nanos) throws InterruptedException {
    Signal signal = signals.poll(nanos, TimeUnit.NANOSECONDS);
    if (signal != null) {
      opened.thenAccept(socket -> socket.request(1));
    }
    return signal;
  }

  /** Ends the operation, and drops the connection once the server has closed it or time is up. */
  void close(long patienceMillis) {
    end(new Events(InputStream.nullInputStream(), true), WebSocket.NORMAL_CLOSURE);
    try {
      hungUp.await(patienceMillis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      opened.thenAccept(WebSocket::abort);
    }
  }

  @Override
  public void onOpen(WebSocket socket) {
    opened.complete(socket);
    socket.request(1);
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
    lastHeard = System.nanoTime();
    inDoubt = true;
    if (ended) {
      pieces.clear();
      return null;
    }
    byte[] piece = text.toString().getBytes(UTF_8);
    length += piece.length;
    if (piece.length > 0) {
      pieces.add(piece);
    }
    if (length > limit) {
      pieces.clear();
      end(new Failure(new LimitException(Limit.BODY_BYTES, limit)), WebSocket.NORMAL_CLOSURE);
    } else if (last) {
      receive(socket, joined());
    } else {
      socket.request(1);
    }
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
    refuse("it is binary");
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPing(WebSocket socket, ByteBuffer message) {
    lastHeard = System.nanoTime();
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
    inDoubt = false;
    socket.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
    String how =
        status == NO_CLOSE_FRAME
            ? CUT
            : "the server closed the WebSocket with " + (status + " " + reason).strip();
    lose(new EOFException(how + " before " + awaited()));
    return null;
  }

  @Override
  public void onError(WebSocket socket, Throwable error) {
    lose(new IOException("the WebSocket failed before " + awaited() + ": " + error, error));
  }

  private String awaited() {
    return acknowledged ? "the subscription was complete" : "connection_ack";
  }

  private void lose(IOException failure) {
    running = false;
    end(new Failure(failure), WebSocket.NORMAL_CLOSURE);
    hungUp.countDown();
  }

  private byte[] joined() {
    ByteBuffer whole = ByteBuffer.allocate(Math.toIntExact(length));
    pieces.forEach(whole::put);
    pieces.clear();
    length = 0;
    return whole.array();
  }

  private void receive(WebSocket socket, byte[] text) {
    SocketMessage message;
    try {
      message = SocketMessage.parse(text, json);
    } catch (IllegalArgumentException e) {
      refuse(String.valueOf(e.getMessage()));
      return;
    }
    String type = String.valueOf(message.type());
    switch (type) {
      case "connection_ack" -> acknowledge(socket);
      case "ping" -> send("{\"type\":\"pong\"}").whenComplete((s, e) -> socket.request(1));
      case "pong" -> socket.request(1);
      case "next", "error", "complete" -> deliver(socket, type, message);
      default -> refuse("its type is " + type);
    }
  }

  private void acknowledge(WebSocket socket) {
    if (acknowledged) {
      socket.request(1);
    } else {
      acknowledged = true;
      signals.add(new Events(InputStream.nullInputStream(), false));
    }
  }

  private void deliver(WebSocket socket, String type, SocketMessage message) {
    InputStream payload = message.payload();
    if (!acknowledged || message.id() == null) {
      refuse("it is a " + type + (acknowledged ? " with no id" : " before connection_ack"));
    } else if (!ID.equals(String.valueOf(message.id()))) {
      socket.request(1);
    } else if (type.equals("complete")) {
      finish(text(COMPLETE));
    } else if (payload == null) {
      refuse("it is a " + type + " with no payload");
    } else if (type.equals("error")) {
      finish(event("{\"errors\":", payload, "}\n\n" + COMPLETE));
    } else {
      signals.add(new Events(event("", payload, "\n\n"), false));
    }
  }

  private static InputStream event(String before, InputStream payload, String after) {
    return new SequenceInputStream(
        Collections.enumeration(
            List.of(text("event: next\ndata:" + before), payload, text(after))));
  }

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private void finish(InputStream events) {
    running = false;
    end(new Events(events, true), WebSocket.NORMAL_CLOSURE);
  }

  private void refuse(String reason) {
    String message = "the server sent a message that is not of %s: %s".formatted(NAME, reason);
    end(new Failure(new ProtocolException(message)), INVALID_MESSAGE);
  }

  /** What still comes is read and dropped, to reach the server's own close. */
  private synchronized void end(Signal last, int status) {
    if (ended) {
      return;
    }
    ended = true;
    signals.add(last);
    if (running) {
      send("{\"id\":\"" + ID + "\",\"type\":\"complete\"}");
    }
    inTurn(socket -> socket.sendClose(status, status == INVALID_MESSAGE ? "Invalid message" : ""));
    opened.thenAccept(socket -> socket.request(Long.MAX_VALUE));
  }

  private CompletableFuture<WebSocket> send(String message) {
    return inTurn(socket -> socket.sendText(message, true));
  }

  /** A WebSocket takes one send at a time. */
  private synchronized CompletableFuture<WebSocket> inTurn(
      Function<WebSocket, CompletableFuture<WebSocket>> send) {
    sending = sending.thenCompose(send);
    return sending;
  }
}
