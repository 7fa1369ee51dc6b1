package dev.bodywork.multipart;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Undoes the Content-Transfer-Encoding of RFC 2045, which mail-like multiparts still use. */
final class TransferEncodings {
  private TransferEncodings() {}

  /** The stream itself if there is nothing to undo, or if the encoding is unknown. */
  static InputStream decode(InputStream in, @Nullable String encoding) {
    if ("base64".equalsIgnoreCase(encoding)) {
      return Base64.getMimeDecoder().wrap(in);
    }
    return "quoted-printable".equalsIgnoreCase(encoding) ? new QuotedPrintable(in) : in;
  }

  private static final class QuotedPrintable extends InputStream {
    private final InputStream in;

    QuotedPrintable(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      for (; next == '='; next = in.read()) {
        int first = in.read();
        if (HexFormat.isHexDigit(first)) {
          int second = in.read();
          require(HexFormat.isHexDigit(second));
          return HexFormat.fromHexDigit(first) << 4 | HexFormat.fromHexDigit(second);
        }
        while (first == ' ' || first == '\t' || first == '\r') {
          first = in.read();
        }
        require(first == '\n' || first < 0);
      }
      return next;
    }

    /** The inherited method would swallow a failure that comes after the first byte. */
    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      for (int done = 0; done < count; done++) {
        int next = read();
        if (next < 0) {
          return done == 0 ? -1 : done;
        }
        bytes[offset + done] = (byte) next;
      }
      return count;
    }

    private static void require(boolean wellFormed) throws IOException {
      if (!wellFormed) {
        throw new IOException("a part is not valid quoted-printable.");
      }
    }
  }
}
