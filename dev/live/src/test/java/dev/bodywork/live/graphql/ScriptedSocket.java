package dev.bodywork.live.graphql;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.SubProtocolCapable;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.EnableWebSocket;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;

/** WebSockets of the {@link Ticker} on which the test itself speaks for the server. */
@EnableWebSocket
class ScriptedSocket implements WebSocketConfigurer {
  private static final BlockingQueue<Peer> PEERS = new LinkedBlockingQueue<>();

  /** The server's end of one connection. It hears each message, and then the closing status. */
  record Peer(WebSocketSession session, BlockingQueue<String> heard) {
    Peer say(String... messages) throws IOException {
      for (String message : messages) {
        session.sendMessage(new TextMessage(message));
      }
      return this;
    }

    String hear() throws InterruptedException {
      return heard.take();
    }
  }

  static String url(String path) {
    return "http://127.0.0.1:" + Ticker.port() + path;
  }

  static Peer accept() throws InterruptedException {
    return PEERS.take();
  }

  @Override
  public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
    registry.addHandler(new Handler(), "/scripted");
    registry.addHandler(new TextWebSocketHandler(), "/no-protocol");
  }

  private static final class Handler extends TextWebSocketHandler implements SubProtocolCapable {
    @Override
    public List<String> getSubProtocols() {
      return List.of("graphql-transport-ws");
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession session) {
      Peer peer = new Peer(session, new LinkedBlockingQueue<>());
      session.getAttributes().put("peer", peer);
      PEERS.add(peer);
    }

    @Override
    protected void handleTextMessage(WebSocketSession session, TextMessage message) {
      peerOf(session).heard().add(message.getPayload());
    }

    @Override
    public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
      peerOf(session).heard().add("close " + status.getCode());
    }

    private static Peer peerOf(WebSocketSession session) {
      return (Peer) session.getAttributes().get("peer");
    }
  }
}
