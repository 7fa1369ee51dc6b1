package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.form.internal.Rules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the parts of one multipart, in order. */
final class PartReader {
  private static final int LONGEST_CHARSET_NAME = 64;

  private final Reply reply;
  private final boolean lazy;
  private final MultipartSplitter splitter;
  private boolean charsetCameLate;
  private @Nullable PartContent previous;

  /** What all the parts of one multipart are read with. */
  record Reply(Content content, Rules rules, FormCharset charset) {}

  private PartReader(Reply reply, InputStream body, MediaType mediaType, boolean lazy)
      throws IOException {
    this.reply = reply;
    this.lazy = lazy;
    this.splitter = new MultipartSplitter(body, mediaType, reply.content().codecs());
  }

  static PartReader lazy(Content content, Rules rules) throws IOException {
    Reply reply = new Reply(content, rules, new FormCharset(content.mediaType()));
    return new PartReader(reply, content.streamWithoutLimit(), content.mediaType(), true);
  }

  /** The body is opened a second time if the charset comes after names that need it. */
  static List<Part> all(Supplier<InputStream> body, MediaType type, Content content, Rules rules)
      throws IOException {
    Reply reply = new Reply(content, rules, new FormCharset(type));
    List<Part> parts = new ArrayList<>();
    PartReader reader;
    do {
      parts.clear();
      reader = new PartReader(reply, body.get(), type, false);
      for (Part part = reader.next(); part != null; part = reader.next()) {
        parts.add(part);
      }
    } while (reader.charsetCameLate);
    return parts;
  }

  /** Null after the last. */
  @Nullable Part next() throws IOException {
    expirePrevious();
    byte[] block = splitter.next();
    if (block == null) {
      return null;
    }
    PartHeaders headers = PartHeaders.parse(reply.charset().headers(block));
    Disposition disposition = Disposition.parse(headers.first(PartHeaders.DISPOSITION));
    String label = headers.first(PartHeaders.TYPE);
    MediaType type = label == null ? null : MediaType.parseLeniently(label).orElse(null);
    TransferEncoding encoding = TransferEncoding.of(headers.first(PartHeaders.TRANSFER_ENCODING));
    InputStream decoded = encoding.decode(splitter.content());
    if (encoding.isUndone()) {
      headers = headers.without(PartHeaders.TRANSFER_ENCODING).without("Content-Length");
    }
    if (FormCharset.FIELD.equals(disposition.name()) && disposition.fileName() == null) {
      decoded = noteCharset(decoded);
    }
    boolean isField = label == null && disposition.name() != null && disposition.fileName() == null;
    PartContent content = new PartContent(reply, decoded, lazy, encoding, isField);
    previous = content;
    return new Part(content, disposition.name(), disposition.fileName(), type, headers);
  }

  void expirePrevious() {
    if (previous != null) {
      previous.expire();
    }
  }

  private InputStream noteCharset(InputStream in) throws IOException {
    byte[] start = in.readNBytes(LONGEST_CHARSET_NAME);
    String name = new String(start, ISO_8859_1).trim();
    if (name.matches("[\\w.:-]+") && !reply.charset().declare(name)) {
      if (lazy) {
        throw new IOException(
            "its _charset_ field names %s, after text was read in another charset. Return List<Part>."
                .formatted(name));
      }
      charsetCameLate = true;
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), in);
  }
}
