package dev.bodywork.internal.transport;

import static dev.bodywork.Payload.UNKNOWN_LENGTH;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WatchedOutputTest {
  private final Semaphore aborts = new Semaphore(0);
  private final CountDownLatch blocked = new CountDownLatch(1);
  private WatchedOutput out;

  /** Blocks until it is aborted, and then says nothing, as HttpURLConnection does. */
  private final OutputStream stuck =
      new OutputStream() {
        @Override
        public void write(int value) {
          close();
        }

        @Override
        public void close() {
          blocked.countDown();
          // Like a socket, this neither heeds nor clears an interrupt.
          long deadline = System.nanoTime() + SECONDS.toNanos(30);
          while (!aborts.tryAcquire()) {
            assertThat(deadline - System.nanoTime()).as("time left to abort").isPositive();
            LockSupport.parkNanos(1_000_000);
          }
        }
      };

  @AfterEach
  void stop() {
    out.stop();
    Thread.interrupted();
  }

  @Test
  void blockedWriteTimesOut() {
    out = new WatchedOutput(stuck, UNKNOWN_LENGTH, 100, aborts::release);

    assertThatThrownBy(() -> out.write(1))
        .isInstanceOf(SocketTimeoutException.class)
        .hasMessage("Write timed out: the server read nothing for 100 ms");
    assertThat(out.wasCutOff()).isTrue();
  }

  @Test
  void timeoutOfTheTransportThatBeatsTheWatchdogIsReportedAlike() {
    OutputStream timingOut =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            long start = System.nanoTime();
            while (System.nanoTime() - start < 2_000_000) {
              LockSupport.parkNanos(1_000_000);
            }
            throw new SocketTimeoutException("timeout");
          }
        };
    // A body this short has no watchdog.
    out = new WatchedOutput(timingOut, 1, 1, aborts::release);

    assertThatThrownBy(() -> out.write(1)).isInstanceOf(SocketTimeoutException.class);
    assertThat(out.failure()).hasMessage("Write timed out: the server read nothing for 1 ms");
    assertThat(out.wasCutOff()).isTrue();
    assertThat(aborts.availablePermits()).isOne();
  }

  @Test
  void blockedEndOfTheBodyTimesOut() {
    out = new WatchedOutput(stuck, UNKNOWN_LENGTH, 100, aborts::release);

    assertThatThrownBy(out::finish).isInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void interruptEndsABlockedWriteThatHasNoTimeout() {
    Thread writer = Thread.currentThread();
    Callable<Void> interrupt =
        () -> {
          blocked.await();
          writer.interrupt();
          return null;
        };
    new Thread(new FutureTask<>(interrupt)).start();
    out = new WatchedOutput(stuck, UNKNOWN_LENGTH, 0, aborts::release);

    assertThatThrownBy(() -> out.write(1))
        .isExactlyInstanceOf(InterruptedIOException.class)
        .hasMessage("The upload was interrupted");
    assertThat(writer.isInterrupted()).isTrue();
  }

  @Test
  void slowSourceIsNoTimeout() {
    out = new WatchedOutput(stuck, UNKNOWN_LENGTH, 1, () -> {});
    // Another upload times out meanwhile, so the watchdog has had its look at this idle one.
    WatchedOutput other = new WatchedOutput(stuck, UNKNOWN_LENGTH, 200, aborts::release);
    assertThatThrownBy(() -> other.write(1)).isInstanceOf(SocketTimeoutException.class);
    other.stop();

    assertThat(out.failure()).isNull();
  }

  @Test
  void failureOfTheNetworkStaysEvenIfTheSourceIgnoresIt() {
    IOException reset = new IOException("reset");
    AtomicInteger writes = new AtomicInteger();
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            writes.incrementAndGet();
            throw reset;
          }
        };
    out = new WatchedOutput(broken, 2, 0, aborts::release);

    assertThatThrownBy(() -> out.write(1)).isSameAs(reset);
    assertThatThrownBy(() -> out.write(2)).isSameAs(reset);
    assertThatThrownBy(out::finish).isSameAs(reset);
    assertThat(writes).hasValue(1);
    assertThat(out.wasCutOff()).isFalse();
  }
}
