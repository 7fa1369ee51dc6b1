package dev.bodywork.internal.transport.stock;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import java.util.WeakHashMap;
import javax.net.ssl.SSLSocketFactory;

/**
 * The sockets of another factory, made so that one thread can close them while another is blocked
 * in a write. The JDK's TLS socket waits for that write for ever, unless it has a linger time.
 */
final class AbortableTls extends SSLSocketFactory {
  private static final int LINGER_SECONDS = 1;

  /** One for each factory, as the JDK pools connections by the identity of their factory. */
  private static final Map<SSLSocketFactory, WeakReference<AbortableTls>> KNOWN =
      new WeakHashMap<>();

  private final SSLSocketFactory factory;

  private AbortableTls(SSLSocketFactory factory) {
    this.factory = factory;
  }

  static synchronized SSLSocketFactory around(SSLSocketFactory factory) {
    WeakReference<AbortableTls> known = KNOWN.get(factory);
    AbortableTls abortable = known == null ? null : known.get();
    if (abortable == null) {
      abortable = new AbortableTls(factory);
      KNOWN.put(factory, new WeakReference<>(abortable));
    }
    return abortable;
  }

  @Override
  public Socket createSocket() throws IOException {
    return lingering(factory.createSocket());
  }

  @Override
  public Socket createSocket(Socket plain, String host, int port, boolean autoClose)
      throws IOException {
    return lingering(factory.createSocket(plain, host, port, autoClose));
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return lingering(factory.createSocket(host, port));
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return lingering(factory.createSocket(host, port, local, localPort));
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return lingering(factory.createSocket(host, port));
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return lingering(factory.createSocket(host, port, local, localPort));
  }

  @Override
  public String[] getDefaultCipherSuites() {
    return factory.getDefaultCipherSuites();
  }

  @Override
  public String[] getSupportedCipherSuites() {
    return factory.getSupportedCipherSuites();
  }

  private static Socket lingering(Socket socket) throws IOException {
    if (socket.getSoLinger() < 0) {
      socket.setSoLinger(true, LINGER_SECONDS);
    }
    return socket;
  }
}
