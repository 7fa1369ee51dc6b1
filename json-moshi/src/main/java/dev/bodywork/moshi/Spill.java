package dev.bodywork.moshi;

import com.squareup.moshi.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import okio.Buffer;

/**
 * Moves text on to the body as it grows, so that the limit of bytes stops a huge value early. The
 * adapters call it between values: Okio's buffered sink would do the same, at a quarter more time.
 */
final class Spill {
  private static final int ENOUGH = 64 * 1024;
  private static final Spill NONE = new Spill(new Buffer(), OutputStream.nullOutputStream());

  private final Buffer text;
  private final OutputStream out;

  Spill(Buffer text, OutputStream out) {
    this.text = text;
    this.out = out;
  }

  static Spill of(JsonWriter writer) {
    Spill spill = writer.tag(Spill.class);
    return spill == null ? NONE : spill;
  }

  void ifLarge() throws IOException {
    if (text.size() > ENOUGH) {
      text.writeTo(out);
    }
  }
}
