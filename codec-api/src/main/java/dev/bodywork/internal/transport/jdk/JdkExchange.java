package dev.bodywork.internal.transport.jdk;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bodywork.internal.feign.ReplyBody;
import dev.bodywork.internal.http.Headers;
import dev.bodywork.internal.io.SizedInput;
import dev.bodywork.internal.transport.Exchanges;
import dev.bodywork.internal.transport.OutgoingBody;
import dev.bodywork.internal.transport.Replies;
import dev.bodywork.internal.transport.Watchdog;
import feign.Request;
import feign.Request.ProtocolVersion;
import feign.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One exchange on java.net.http. The client's one timeout would span a whole upload, so the waits
 * are timed here. No source is read, and no reply decoded, on a thread of the client's.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends in the head.
final class JdkExchange {
  /** Before this release, the body of a reply that refuses an Expect never comes. */
  private static final boolean LOSES_REFUSAL = Runtime.version().feature() < 25;

  private final HttpClient client;
  private final JdkRequest request;
  private final @Nullable OutgoingBody body;
  private final Request.Options options;
  private final boolean resends;
  private final CompletableFuture<Response> head = new CompletableFuture<>();
  private final CompletableFuture<Boolean> aborted = new CompletableFuture<>();
  private final Watchdog watchdog = new Watchdog(this::checkWait);
  private final Thread starter = Thread.currentThread();
  private volatile @Nullable Wait wait;
  private volatile boolean hadConnection;
  private volatile boolean bodyAsked;
  private volatile @Nullable PublishingOutput output;
  private CompletableFuture<?> writing = CompletableFuture.completedFuture(null);
  private @Nullable Thread caller;

  private record Wait(long since, int millis, String failure) {}

  /**
   * Nothing is sent yet.
   *
   * @param resends whether the client may send a repeatable body again on its own
   */
  JdkExchange(
      HttpClient client,
      JdkRequest request,
      @Nullable OutgoingBody body,
      Request.Options options,
      boolean resends) {
    this.client = client;
    this.request = request;
    this.body = body;
    this.options = options;
    this.resends = resends;
  }

  /** Waits for the head of the reply. The calling thread writes the body. */
  Response run() throws IOException {
    return Exchanges.outcomeOf(isSmall() ? sendSmall() : sendInTurns());
  }

  /** The executor writes the body and completes the future, whose cancelling aborts all. */
  CompletableFuture<Response> start(Executor executor) throws IOException {
    OutgoingBody source = body;
    BodyPublisher publisher =
        source == null || isSmall()
            ? small()
            : publisher(source, subscriber -> startWriting(source, subscriber, executor));
    CompletableFuture<?> exchange = client.sendAsync(request.with(publisher), this::begin);
    watchdog.start();
    aborted.thenRun(() -> exchange.cancel(true));
    whenFailed(exchange, this::failed);
    CompletableFuture<Response> reply = new CompletableFuture<>();
    whenFailed(reply, cancelled -> abort(new IOException("The call was cancelled")));
    head.whenComplete(
        (response, failure) -> {
          watchdog.stop();
          stopWriting()
              .whenCompleteAsync((none, never) -> pass(response, failure, reply), executor);
        });
    return reply;
  }

  /**
   * Whether a kept connection seems to have been used: a new one is mostly awaited on another
   * thread.
   */
  boolean hadConnection() {
    return hadConnection;
  }

  private boolean isSmall() {
    return body == null || (body.isSmall() && !request.expectsContinue());
  }

  /**
   * Spares a call the change of threads in {@code sendAsync}, which on two cores starts a new one.
   * Only an interrupt ends {@code send}.
   */
  private CompletableFuture<Response> sendSmall() throws IOException {
    HttpRequest outgoing = request.with(small());
    synchronized (this) {
      caller = Thread.currentThread();
    }
    aborted.thenRun(this::interruptCaller);
    watchdog.start();
    boolean byAnother = false;
    try {
      client.send(outgoing, this::begin);
    } catch (IOException e) {
      failed(e);
    } catch (InterruptedException e) {
      byAnother = !aborted.isDone();
    } finally {
      watchdog.stop();
      synchronized (this) {
        if (caller == null) {
          Thread.interrupted();
        }
        caller = null;
      }
    }
    if (byAnother) {
      interrupted();
    }
    return head;
  }

  private CompletableFuture<Response> sendInTurns() throws IOException {
    BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    CompletableFuture<Response> reply = start(tasks::add);
    while (!reply.isDone()) {
      try {
        tasks.take().run();
      } catch (InterruptedException e) {
        interrupted();
        return head;
      }
    }
    return reply;
  }

  private void interrupted() {
    String what = body == null || body.length() == 0 ? "call" : "upload";
    abort(new InterruptedIOException("The " + what + " was interrupted"));
    Thread.currentThread().interrupt();
  }

  private @Nullable BodyPublisher small() throws IOException {
    if (body == null) {
      // Nothing tells when such a request has its connection.
      awaitReply();
      return null;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) body.payload().length());
    body.writeTo(bytes, () -> {});
    return publisher(body, BodyPublishers.ofByteArray(bytes.toByteArray()));
  }

  private BodyPublisher publisher(OutgoingBody source, Flow.Publisher<ByteBuffer> bytes) {
    wait = new Wait(System.nanoTime(), options.connectTimeoutMillis(), "Connect timed out");
    return new BodyPublisher() {
      /** Asked when the connection is made. */
      @Override
      public long contentLength() {
        if (!bodyAsked) {
          hadConnection = Thread.currentThread().equals(starter);
          awaitReply();
        }
        return source.length();
      }

      @Override
      public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
        if (bodyAsked && !(resends && source.isRepeatable())) {
          subscriber.onSubscribe(new PublishingOutput(subscriber, 0));
          abort(new IOException("The exchange failed, and its body is not sent twice"));
        } else {
          bodyAsked = true;
          bytes.subscribe(subscriber);
        }
      }
    };
  }

  private void startWriting(
      OutgoingBody source, Flow.Subscriber<? super ByteBuffer> subscriber, Executor executor) {
    PublishingOutput out = new PublishingOutput(subscriber, options.readTimeoutMillis());
    subscriber.onSubscribe(out);
    synchronized (this) {
      if (!head.isDone()) {
        writing = stopWriting().thenRunAsync(() -> write(source, out), executor);
        output = out;
      }
    }
  }

  private synchronized CompletableFuture<?> stopWriting() {
    if (output != null) {
      output.cancel();
    }
    return writing;
  }

  private void write(OutgoingBody source, PublishingOutput out) {
    wait = null;
    try {
      source.writeTo(out, () -> abort(new IOException("The upload was aborted")));
    } catch (IOException told) {
      // The body keeps its failure, and the client goes on to a reply or a failure of its own.
    } finally {
      awaitReply();
    }
  }

  private void awaitReply() {
    wait = new Wait(System.nanoTime(), options.readTimeoutMillis(), "Read timed out");
  }

  private void checkWait() {
    Wait current = wait;
    if (current != null
        && current.millis() > 0
        && NANOSECONDS.toMillis(System.nanoTime() - current.since()) >= current.millis()
        && head.completeExceptionally(new SocketTimeoutException(current.failure()))) {
      aborted.complete(true);
    }
  }

  private synchronized void interruptCaller() {
    if (caller != null) {
      caller.interrupt();
      caller = null;
    }
  }

  private void abort(IOException reason) {
    head.completeExceptionally(reason);
    aborted.complete(true);
  }

  private void failed(Throwable failure) {
    if (JdkFailures.isOddNoContent(failure)
        && Replies.useOf(request.original(), 204) != ReplyBody.Use.RAW) {
      head.complete(reply(204).build());
    }
    head.completeExceptionally(JdkFailures.ofExchange(failure, request.uri().getHost()));
  }

  private SubscribingInput begin(ResponseInfo info) {
    SubscribingInput in = new SubscribingInput(options.readTimeoutMillis());
    Response.Builder response = reply(info.statusCode());
    Map<String, Collection<String>> headers = Collections.unmodifiableMap(info.headers().map());
    response.headers(headers);
    if (info.version() == HttpClient.Version.HTTP_2) {
      response.protocolVersion(ProtocolVersion.HTTP_2).reason(null);
    }
    boolean lost = LOSES_REFUSAL && request.expectsContinue() && body != null && !bodyAsked;
    if (!lost) {
      long promised = Replies.promised(request.original(), info.statusCode(), headers);
      response.body(SizedInput.of(in, promised), Replies.length(Headers.length(headers)));
    }
    if (!head.complete(response.build()) || lost) {
      in.close();
      aborted.complete(true);
    }
    return in;
  }

  private Response.Builder reply(int status) {
    return Response.builder()
        .status(status)
        .reason(ReasonPhrases.of(status))
        .request(request.original());
  }

  private static void whenFailed(CompletableFuture<?> future, Consumer<Throwable> action) {
    future.whenComplete(
        (value, failure) -> {
          if (failure != null) {
            action.accept(failure);
          }
        });
  }

  private static void pass(
      @Nullable Response response, @Nullable Throwable failure, CompletableFuture<Response> to) {
    if (response == null) {
      to.completeExceptionally(failure);
    } else if (!to.complete(response)) {
      response.close();
    }
  }
}
