package dev.bodywork.multipart;

import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.internal.model.Generics;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.input.BrokenInputStream;
import org.jspecify.annotations.Nullable;

/** The content of one part of a reply: bytes in memory, or the live stream until it moves on. */
final class PartContent {
  private static final int FIRST_CHUNK_BYTES = 256;
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final String GONE =
      "A part of a lazy reply can be read once, before the next part is asked for and before the"
          + " reply is closed. Return List<Part> to keep parts.";

  private final Content reply;
  private final Rules rules;
  private final @Nullable String defaultCharset;

  /** In pieces, as joining them would need the memory twice. Null if the part is lazy. */
  private final @Nullable List<byte[]> chunks;

  private volatile @Nullable InputStream live;
  private boolean taken;

  PartContent(
      Content reply, Rules rules, @Nullable String defaultCharset, InputStream in, boolean lazy)
      throws IOException {
    this.reply = reply;
    this.rules = rules;
    this.defaultCharset = defaultCharset;
    this.chunks = lazy ? null : readAll(in);
    this.live = lazy ? in : null;
  }

  void expire() {
    live = null;
  }

  /** To be sent on. */
  Payload payload() {
    MediaType type = MediaType.OCTET_STREAM;
    return chunks == null
        ? Payload.of(open(), type)
        : Payload.concat(type, chunks.stream().map(chunk -> Payload.of(chunk, type)).toList());
  }

  @Nullable Object read(Type type, @Nullable MediaType label) {
    Class<?> raw = Generics.raw(type);
    MediaType mediaType = withCharset(label);
    if (raw == InputStream.class) {
      return open();
    } else if (raw == Payload.class) {
      return payload().withMediaType(mediaType == null ? MediaType.OCTET_STREAM : mediaType);
    }
    boolean isText = label == null || MediaType.TEXT.includes(label);
    if (raw == String.class || !isText || !rules.scalars().reads(raw)) {
      return reply.readPart(open(), mediaType, type);
    }
    String text = Objects.toString(reply.readPart(open(), mediaType, String.class), "");
    try {
      return rules.scalars().parse(text, raw);
    } catch (IllegalArgumentException e) {
      // Only the core can word a DecodeException, so it is handed the failure as a stream.
      IOException failure = new IOException(e.getMessage(), e);
      return reply.readPart(new BrokenInputStream(() -> failure), label, type);
    }
  }

  /** Whether it is in memory, and its first character that is not a space opens a JSON array. */
  boolean beginsWithBracket() {
    for (byte each : chunks == null ? new byte[0] : chunks.get(0)) {
      if (each > ' ') {
        return each == '[';
      }
    }
    return false;
  }

  private static List<byte[]> readAll(InputStream in) throws IOException {
    List<byte[]> chunks = new ArrayList<>(1);
    for (int wanted = FIRST_CHUNK_BYTES; ; wanted = Math.min(wanted * 4, CHUNK_BYTES)) {
      byte[] chunk = in.readNBytes(wanted);
      chunks.add(chunk);
      if (chunk.length < wanted) {
        return chunks;
      }
    }
  }

  private @Nullable MediaType withCharset(@Nullable MediaType label) {
    MediaType type = label == null ? MediaType.TEXT.withoutParameters() : label;
    boolean open = MediaType.TEXT.includes(type) && type.parameter("charset").isEmpty();
    return open && defaultCharset != null ? type.withParameter("charset", defaultCharset) : label;
  }

  private synchronized InputStream open() {
    if (chunks != null) {
      List<InputStream> streams =
          chunks.stream().<InputStream>map(ByteArrayInputStream::new).toList();
      return new SequenceInputStream(Collections.enumeration(streams));
    }
    if (taken || live == null) {
      throw new IllegalStateException(GONE);
    }
    taken = true;
    return new Live();
  }

  /** Closing it leaves the reply open, and once the reply moves on it fails rather than ends. */
  private final class Live extends InputStream {
    @Override
    public int read() throws IOException {
      return source().read();
    }

    @Override
    public int read(byte[] buffer, int offset, int count) throws IOException {
      return source().read(buffer, offset, count);
    }

    private InputStream source() throws IOException {
      InputStream source = live;
      if (source == null) {
        throw new IOException(GONE);
      }
      return source;
    }
  }
}
