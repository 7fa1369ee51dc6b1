package dev.bodywork.interop.transport;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A scripted server, and after each case the check that nothing is left behind. */
abstract class FaultTest extends TransportTest {
  final SocketServer server = new SocketServer();
  Leftovers leftovers;

  @BeforeEach
  void takeStock() {
    leftovers = new Leftovers(folder);
  }

  @AfterEach
  void nothingIsLeft() throws IOException {
    server.close();
    leftovers.assertNone();
  }

  Api api() {
    return api(server.url());
  }

  Api impatient() {
    return builder().options(IMPATIENT).target(Api.class, server.url());
  }

  /** A call on a thread of its own, so that a test can interrupt it. */
  static final class Caller extends Thread {
    private final Runnable call;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile boolean keptInterrupt;

    Caller(Runnable call) {
      this.call = call;
    }

    @Override
    public void run() {
      Throwable thrown = catchThrowable(call::run);
      keptInterrupt = isInterrupted();
      failure.complete(thrown);
    }

    /** Waits for less than the read timeout, so the interrupt must be what ended the call. */
    Throwable interruptedFailure() throws Exception {
      Throwable thrown = failure.get(40, SECONDS);
      assertThat(keptInterrupt).as("the interrupt is kept").isTrue();
      return thrown;
    }
  }
}
