package dev.bodywork.internal.transport.jdk;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.util.List;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Gives the failures of java.net.http the classes that retryers know from all other clients. */
final class JdkFailures {
  private static final int MOST_CAUSES = 16;

  private JdkFailures() {}

  static IOException ofExchange(Throwable failure, String host) {
    if (find(failure, UnresolvedAddressException.class) != null) {
      return caused(new UnknownHostException(host), failure);
    }
    IOException usual = asFromSocket(failure);
    if (usual instanceof ConnectException && usual.getMessage() == null) {
      return caused(new ConnectException("Connection refused, or no route to the host"), failure);
    }
    return usual.getClass() == IOException.class && find(failure, EOFException.class) != null
        ? caused(new SocketException("Unexpected end of file from server"), failure)
        : usual;
  }

  static IOException asFromSocket(Throwable failure) {
    HttpTimeoutException timeout = find(failure, HttpTimeoutException.class);
    if (timeout != null) {
      return caused(new SocketTimeoutException(timeout.getMessage()), failure);
    }
    for (Class<? extends IOException> kind :
        List.of(
            SSLException.class,
            SocketException.class,
            ProtocolException.class,
            IOException.class)) {
      IOException found = find(failure, kind);
      if (found != null) {
        return found;
      }
    }
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    return new IOException(cause);
  }

  /** The client refuses a 204 that declares a body, though the request has succeeded. */
  static boolean isOddNoContent(Throwable failure) {
    IOException found = find(failure, IOException.class);
    return found != null && String.valueOf(found.getMessage()).endsWith("with 204 response");
  }

  private static <T> @Nullable T find(Throwable failure, Class<T> kind) {
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      if (kind.isInstance(cause)) {
        return kind.cast(cause);
      }
    }
    return null;
  }

  private static IOException caused(IOException failure, Throwable cause) {
    failure.initCause(cause);
    return failure;
  }
}
