package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Limit;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.form.internal.LikeJson;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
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
  static final String UNKNOWN_ENCODING =
      "its Content-Transfer-Encoding is unknown. Take it as a Part, and read its bytes.";

  private static final String MARK = "\uFEFF";
  private static final int MARK_BYTES = 3;
  private static final int FIRST_CHUNK_BYTES = 256;
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final String GONE =
      "A part of a lazy reply can be read once, before the next part is asked for and before the"
          + " reply is closed. Return List<Part> to keep parts.";

  private final PartReader.Reply reply;
  private final TransferEncoding encoding;

  /** Whether it is as a browser sends text: with a name, and with no type or file name. */
  private final boolean isField;

  /** In pieces, as joining them would need the memory twice. Null if the part is lazy. */
  private final @Nullable List<byte[]> chunks;

  private volatile @Nullable InputStream live;
  private boolean taken;

  PartContent(
      PartReader.Reply reply,
      InputStream in,
      boolean lazy,
      TransferEncoding encoding,
      boolean isField)
      throws IOException {
    this.reply = reply;
    this.encoding = encoding;
    this.isField = isField;
    this.chunks = lazy ? null : readAll(in);
    this.live = lazy ? in : null;
  }

  void expire() {
    live = null;
  }

  /** Whether the bytes are still in a transfer encoding. */
  boolean isEncoded() {
    return encoding == TransferEncoding.UNKNOWN;
  }

  /** To be sent on. */
  Payload payload() {
    MediaType type = MediaType.OCTET_STREAM;
    return chunks == null
        ? Payload.of(open(), type)
        : Payload.concat(type, chunks.stream().map(chunk -> Payload.of(chunk, type)).toList());
  }

  /** The label under which it means the same in another body, which has no such charset. */
  @Nullable MediaType labelToSend(@Nullable MediaType label) {
    return reply.charset().isUnusual() ? reply.charset().complete(label) : label;
  }

  @Nullable Object read(Type type, @Nullable MediaType label) {
    Class<?> raw = Generics.raw(type);
    if (raw == InputStream.class) {
      return open();
    } else if (raw == byte[].class) {
      return bytes(label);
    }
    MediaType mediaType = reply.charset().complete(label);
    if (raw == Payload.class) {
      return payload().withMediaType(mediaType == null ? MediaType.OCTET_STREAM : mediaType);
    } else if (Values.isFile(raw)) {
      return reply.content().readPart(open(), mediaType, type);
    } else if (isEncoded()) {
      return fail(new IllegalArgumentException(UNKNOWN_ENCODING), label, type);
    } else if (raw == String.class) {
      return text(label);
    } else if (isText(label) && isScalar(raw)) {
      return scalar(text(label), label, type);
    }
    reply.charset().relyOn(label);
    return reply.content().readPart(open(), mediaType, type);
  }

  static boolean isText(@Nullable MediaType label) {
    return label == null || MediaType.TEXT.includes(label);
  }

  /** How many bytes of it are in memory. */
  long size() {
    return chunks == null ? 0 : chunks.stream().mapToLong(chunk -> chunk.length).sum();
  }

  /** Its first character that is not a space, if it is in memory and has one; else zero. */
  char firstCharacter() {
    for (byte[] chunk : chunks == null ? List.<byte[]>of() : chunks) {
      for (byte each : chunk) {
        if (each > ' ') {
          return (char) each;
        }
      }
    }
    return 0;
  }

  InputStream open() {
    if (chunks == null) {
      take();
      return new Live();
    }
    List<InputStream> streams =
        chunks.stream().<InputStream>map(ByteArrayInputStream::new).toList();
    return new SequenceInputStream(Collections.enumeration(streams));
  }

  /** A short part needs none of what the core does for a body. */
  private @Nullable Object bytes(@Nullable MediaType label) {
    if (chunks != null) {
      return chunks.size() == 1
          ? chunks.get(0).clone()
          : reply.content().readPart(open(), label, byte[].class);
    }
    long limit = reply.content().codecs().limit(Limit.BODY_BYTES);
    byte[] whole = take() instanceof DelimitedInput in ? in.readIfShort(limit) : null;
    return whole != null ? whole : reply.content().readPart(new Live(), label, byte[].class);
  }

  private String text(@Nullable MediaType label) {
    MediaType mediaType = reply.charset().complete(label);
    InputStream in = isField && !reply.charset().isUnusual() ? keepingMark(open()) : open();
    String text = Objects.toString(reply.content().readPart(in, mediaType, String.class), "");
    if (text.chars().anyMatch(each -> each >= 0x80)) {
      reply.charset().relyOn(label);
    }
    return text;
  }

  /** In a field, U+FEFF is a character like any other. The core drops one, so it gets two. */
  private static InputStream keepingMark(InputStream in) {
    try {
      byte[] start = in.readNBytes(MARK_BYTES);
      byte[] given = new String(start, UTF_8).equals(MARK) ? MARK.repeat(2).getBytes(UTF_8) : start;
      return new SequenceInputStream(new ByteArrayInputStream(given), in);
    } catch (IOException e) {
      return new BrokenInputStream(() -> e);
    }
  }

  private boolean isScalar(Class<?> type) {
    Rules rules = reply.rules();
    LikeJson json = rules.json();
    return rules.scalars().reads(type)
        || (json != null && type != Object.class && json.takes(type) && !Generics.isPlatform(type));
  }

  private @Nullable Object scalar(String text, @Nullable MediaType label, Type type) {
    Class<?> raw = Generics.raw(type);
    LikeJson json = reply.rules().json();
    try {
      return json != null && json.takes(raw)
          ? json.read(json.partLiteral(text, type, reply.content()), type, reply.content())
          : reply.rules().scalars().parse(text, raw);
    } catch (IllegalArgumentException e) {
      return fail(e, label, type);
    }
  }

  /** Only the core can word a DecodeException, so it is handed the failure as a stream. */
  private @Nullable Object fail(RuntimeException cause, @Nullable MediaType label, Type type) {
    IOException failure = new IOException(cause.getMessage(), cause);
    return reply.content().readPart(new BrokenInputStream(() -> failure), label, type);
  }

  private static List<byte[]> readAll(InputStream in) throws IOException {
    byte[] whole = in instanceof DelimitedInput part ? part.readIfShort(Long.MAX_VALUE) : null;
    if (whole != null) {
      return List.of(whole);
    }
    List<byte[]> chunks = new ArrayList<>(1);
    for (int wanted = FIRST_CHUNK_BYTES; ; wanted = Math.min(wanted * 4, CHUNK_BYTES)) {
      byte[] chunk = in.readNBytes(wanted);
      chunks.add(chunk);
      if (chunk.length < wanted) {
        return chunks;
      }
    }
  }

  private synchronized InputStream take() {
    InputStream source = live;
    if (taken || source == null) {
      throw new IllegalStateException(GONE);
    }
    taken = true;
    return source;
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
