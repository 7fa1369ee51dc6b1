package dev.bodywork.interop.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLServerSocket;

/** A loopback server that hands its connections to a script, for what no real server would do. */
final class SocketServer implements AutoCloseable {
  private final ServerSocket listener;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final List<String> heads = new CopyOnWriteArrayList<>();
  private final Future<Void> accepting;
  private volatile Script script;

  /** Runs once the first request's head is read. The connection stays open when it returns. */
  interface Script {
    void play(Peer peer) throws Exception;
  }

  /** The server's end of a connection. */
  record Peer(Socket socket, String head) {
    InputStream in() throws IOException {
      return socket.getInputStream();
    }

    void send(String text) throws IOException {
      socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    void reset() throws IOException {
      socket.setSoLinger(true, 0);
      socket.close();
    }
  }

  SocketServer() {
    this(ServerSocketFactory.getDefault());
  }

  SocketServer(ServerSocketFactory factory) {
    try {
      listener = factory.createServerSocket(0, 0, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    accepting = threads.submit(this::accept);
  }

  void play(Script script) {
    this.script = script;
  }

  InetSocketAddress address() {
    return new InetSocketAddress("localhost", listener.getLocalPort());
  }

  String url() {
    String scheme = listener instanceof SSLServerSocket ? "https" : "http";
    return scheme + "://localhost:" + listener.getLocalPort();
  }

  /** The head of the first request on each connection. */
  List<String> heads() {
    return List.copyOf(heads);
  }

  private Void accept() throws IOException {
    while (true) {
      Socket socket = listener.accept();
      sockets.add(socket);
      threads.submit(() -> serve(socket));
    }
  }

  private Void serve(Socket socket) throws Exception {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = socket.getInputStream().read();
      if (next < 0) {
        return null;
      }
      head.append((char) next);
    }
    heads.add(head.toString());
    script.play(new Peer(socket, head.toString()));
    return null;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    // An accept that is under way can still succeed, and its socket must be closed too.
    assertThat(accepting)
        .failsWithin(Duration.ofSeconds(60))
        .withThrowableOfType(ExecutionException.class);
    for (Socket socket : sockets) {
      socket.close();
    }
    threads.shutdownNow();
  }
}
