package dev.bodywork.live.graphql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;

/** Passes one connection on to the {@link Ticker}, so that a test can watch it or cut it. */
final class Relay implements AutoCloseable {
  /** Completes when either side has closed the connection. */
  final CompletableFuture<Void> ended = new CompletableFuture<>();

  private final ServerSocket listener;
  private final Socket server;
  private final String last;
  private volatile Socket client;

  Relay() throws IOException {
    this(null);
  }

  /** Cuts the connection as soon as the server has sent the given text. */
  Relay(String last) throws IOException {
    this.last = last;
    listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    server = new Socket("127.0.0.1", Ticker.port());
    new Thread(this::serve).start();
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort() + "/graphql";
  }

  private void serve() {
    try {
      client = listener.accept();
    } catch (IOException closedUnused) {
      return;
    }
    new Thread(() -> copy(server, client)).start();
    copy(client, server);
  }

  private void copy(Socket from, Socket to) {
    try (to) {
      byte[] bytes = new byte[65536];
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        to.getOutputStream().write(bytes, 0, count);
        if (last != null
            && from == server
            && new String(bytes, 0, count, ISO_8859_1).contains(last)) {
          break;
        }
      }
      ended.complete(null);
    } catch (IOException cut) {
      ended.complete(null);
    }
  }

  @Override
  public void close() {
    try (listener;
        server) {
      if (client != null) {
        client.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
