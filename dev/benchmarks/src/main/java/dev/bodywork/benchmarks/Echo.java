package dev.bodywork.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback server that keeps its connections, and answers with each body or with its own. */
@SuppressWarnings("FutureReturnValueIgnored") // A task ends when its socket is closed.
final class Echo implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final byte[] own;

  Echo(byte[] own) throws IOException {
    this.own = own.clone();
    threads.submit(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  int connections() {
    return sockets.size();
  }

  private Void accept() throws IOException {
    while (true) {
      Socket socket = listener.accept();
      sockets.add(socket);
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

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
    threads.shutdownNow();
  }
}
