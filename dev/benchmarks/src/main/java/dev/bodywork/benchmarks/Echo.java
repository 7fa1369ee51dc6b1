package dev.bodywork.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback server that keeps its connections, and answers with each body or with its own. */
@SuppressWarnings("FutureReturnValueIgnored") // A task ends when its socket is closed.
final class Echo {
  private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool(Echo::daemon);
  private final AtomicInteger connections = new AtomicInteger();
  private final byte[] own;

  private Echo(byte[] own) throws IOException {
    this.own = own;
    threads.submit(this::accept);
  }

  /** Starts a server that lasts as long as the JVM. */
  static Echo of(Row row) {
    try {
      return new Echo(new ObjectMapper().writeValueAsBytes(row));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "echo");
    thread.setDaemon(true);
    return thread;
  }

  int port() {
    return listener.getLocalPort();
  }

  int connections() {
    return connections.get();
  }

  private Void accept() throws IOException {
    while (true) {
      Socket socket = listener.accept();
      connections.incrementAndGet();
      threads.submit(() -> serve(socket));
    }
  }

  private Socket serve(Socket socket) throws IOException {
    try (socket) {
      Messages messages = new Messages(socket);
      for (byte[] body = messages.read(); body != null; body = messages.read()) {
        messages.write("HTTP/1.1 200 OK", body.length == 0 ? own : body);
      }
      return socket;
    }
  }
}
