package dev.bodywork.hc5;

import dev.bodywork.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketException;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;

/** An upload as HttpClient takes it. Its type and coding are among the request's headers. */
final class UploadEntity extends AbstractHttpEntity {
  private final Upload upload;
  private final Cancellable exchange;
  private final HttpClientContext context;

  UploadEntity(Upload upload, Cancellable exchange, HttpClientContext context) {
    super((String) null, null, upload.length() < 0);
    this.upload = upload;
    this.exchange = exchange;
    this.context = context;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    try {
      upload.writeTo(out, exchange::cancel);
    } catch (IOException e) {
      // Too late to be sent, but it keeps a connection with half a body out of the pool.
      HttpRequest sent = context.getRequest();
      if (sent != null) {
        sent.setHeader(HttpHeaders.CONNECTION, "close");
      }
      // On a return HttpClient reads the reply, which may say why the server hung up. With chunks
      // it would first try to write the last one.
      if (isChunked() || !(e instanceof SocketException)) {
        throw e;
      }
    }
  }

  @Override
  public long getContentLength() {
    return upload.length();
  }

  @Override
  public boolean isRepeatable() {
    return upload.isRepeatable();
  }

  @Override
  public boolean isStreaming() {
    return false;
  }

  @Override
  public InputStream getContent() {
    throw new UnsupportedOperationException("A streamed body is read with writeTo(OutputStream).");
  }

  /** The call that owns the payload closes it, after its last retry. */
  @Override
  public void close() {}
}
