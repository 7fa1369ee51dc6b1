package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Rules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Makes the parts of one reply, in order. */
final class PartReader {
  private static final String CHARSET_FIELD = "_charset_";
  private static final int LONGEST_CHARSET_NAME = 64;

  private final Content reply;
  private final Rules rules;
  private final boolean lazy;
  private final MultipartSplitter splitter;
  private @Nullable String charset;
  private @Nullable PartContent previous;

  PartReader(Content reply, Rules rules, boolean lazy) throws IOException {
    this.reply = reply;
    this.rules = rules;
    this.lazy = lazy;
    this.charset = reply.mediaType().parameter("charset").orElse(null);
    InputStream body = lazy ? reply.streamWithoutLimit() : reply.stream();
    this.splitter = new MultipartSplitter(body, reply.mediaType(), reply.codecs());
  }

  /** Null after the last. */
  @Nullable Part next() throws IOException {
    expirePrevious();
    PartHeaders headers = splitter.next();
    if (headers == null) {
      return null;
    }
    Disposition disposition = Disposition.parse(headers.first(PartHeaders.DISPOSITION));
    String label = headers.first(PartHeaders.TYPE);
    MediaType type = label == null ? null : MediaType.parseLeniently(label).orElse(null);
    InputStream in = splitter.content();
    InputStream decoded =
        TransferEncodings.decode(in, headers.first(PartHeaders.TRANSFER_ENCODING));
    if (decoded != in) {
      headers = headers.without(PartHeaders.TRANSFER_ENCODING).without("Content-Length");
    }
    if (CHARSET_FIELD.equals(disposition.name())) {
      decoded = noteCharset(decoded);
    }
    PartContent content = new PartContent(reply, rules, charset, decoded, lazy);
    previous = content;
    return new Part(content, disposition.name(), disposition.fileName(), type, headers);
  }

  void expirePrevious() {
    if (previous != null) {
      previous.expire();
    }
  }

  /** RFC 7578 lets a field name the charset of the text parts after it. */
  private InputStream noteCharset(InputStream in) throws IOException {
    byte[] start = in.readNBytes(LONGEST_CHARSET_NAME);
    String name = new String(start, ISO_8859_1).trim();
    if (name.matches("[\\w.:-]+")) {
      charset = name;
    }
    return new SequenceInputStream(
        new ByteArrayInputStream(start), CloseShieldInputStream.wrap(in));
  }
}
