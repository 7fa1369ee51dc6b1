package dev.bodywork.okhttp;

import static java.util.Objects.requireNonNull;

import dev.bodywork.Upload;
import java.io.IOException;
import okhttp3.Call;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** An upload as OkHttp takes it. */
final class UploadBody extends RequestBody {
  private final Upload upload;
  private final @Nullable String contentType;
  private volatile @Nullable Call call;

  UploadBody(Upload upload, @Nullable String contentType) {
    this.upload = upload;
    this.contentType = contentType;
  }

  /** Names the call to cancel if the upload fails. A call can be made only after its body. */
  void belongTo(Call call) {
    this.call = call;
  }

  @Override
  public @Nullable MediaType contentType() {
    return contentType == null ? null : MediaType.parse(contentType);
  }

  @Override
  public long contentLength() {
    return upload.length();
  }

  @Override
  public boolean isOneShot() {
    return !upload.isRepeatable();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    upload.writeTo(sink.outputStream(), requireNonNull(call)::cancel);
  }
}
