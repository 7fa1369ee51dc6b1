package dev.bodywork.graphql;

import dev.bodywork.internal.io.Daemons;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One {@link HttpClient} for all the open WebSockets. Its threads end with the last of them. */
final class SharedHttpClient {
  private static final int IDLE_SECONDS = 30;

  private static @Nullable SharedHttpClient current;

  private final ExecutorService workers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          task -> Daemons.named("bodywork-websocket", task),
          new ThreadPoolExecutor.DiscardPolicy());
  private final HttpClient client;
  private final List<Thread> selector;
  private int users;

  private SharedHttpClient() {
    HttpClient.Builder builder = HttpClient.newBuilder().executor(workers);
    ProxySelector proxies = ProxySelector.getDefault();
    client = (proxies == null ? builder : builder.proxy(proxies)).build();
    selector = selectorOf(client);
  }

  /** Each call needs one of {@link #release}. */
  static synchronized SharedHttpClient acquire() {
    if (current == null) {
      current = new SharedHttpClient();
    }
    current.users++;
    return current;
  }

  HttpClient client() {
    return client;
  }

  void release() {
    synchronized (SharedHttpClient.class) {
      if (--users > 0) {
        return;
      }
      current = null;
    }
    selector.forEach(Thread::interrupt);
    workers.shutdown();
  }

  /**
   * Java 17 has no way to close a client, but its one thread stops when interrupted. If that is not
   * found, by the number that ends the client's name, it stops when the client is collected.
   */
  private static List<Thread> selectorOf(HttpClient client) {
    String name = client.toString().replaceFirst(".*\\((\\d+)\\)", "HttpClient-$1-SelectorManager");
    Thread[] threads = new Thread[2 * Thread.activeCount() + 1];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .filter(thread -> thread.getName().equals(name))
        .toList();
  }
}
