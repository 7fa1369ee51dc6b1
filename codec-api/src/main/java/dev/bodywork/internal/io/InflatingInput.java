package dev.bodywork.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates gzip or deflate, and ends only where its source does. Bytes that do not begin as the
 * header says pass unchanged.
 *
 * <p>The members of RFC 1952 are taken apart here, since {@code GZIPInputStream} takes any failure
 * after a whole member for the end.
 */
public final class InflatingInput extends ForwardingInput {
  private static final int GZIP_MARK = 0x1f8b;
  private static final String PADDING = "\0 \t\r\n";
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  private final boolean deflate;
  private final boolean trusted;
  private final byte[] buffer = new byte[8192];
  private int position;
  private int filled;
  private boolean begun;
  private boolean ended;
  private @Nullable IOException failure;

  /** Null if the bytes are not compressed. */
  private @Nullable Inflater inflater;

  /** Null unless they are gzip. */
  private @Nullable CRC32 crc;

  private boolean closed;

  /**
   * Nothing is read yet.
   *
   * @param trusted whether the bytes are surely compressed, which raw deflate has no mark to show
   */
  public InflatingInput(InputStream source, boolean deflate, boolean trusted) {
    super(source);
    this.deflate = deflate;
    this.trusted = trusted;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int count) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      if (!begun) {
        begin();
      }
      return inflater == null
          ? pass(bytes, offset, count)
          : inflate(inflater, bytes, offset, count);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      closed = true;
      if (inflater != null) {
        inflater.end();
      }
    }
    source.close();
  }

  private void begin() throws IOException {
    begun = true;
    if (fill() && filled == 1) {
      filled += Math.max(source.read(buffer, 1, buffer.length - 1), 0);
    }
    int word = filled == 0 ? 0 : (buffer[0] & 0xff) << 8 | (filled == 1 ? 0 : buffer[1] & 0xff);
    if (word == GZIP_MARK || (filled == 1 && word >> 8 == GZIP_MARK >> 8)) {
      crc = new CRC32();
      inflater = new Inflater(true);
      skipGzipHeader();
    } else if (deflate && (word & 0x8f20) == 0x0800 && word % 31 == 0) {
      inflater = new Inflater();
    } else if (deflate && trusted && filled > 0) {
      inflater = new Inflater(true);
    }
  }

  private int pass(byte[] bytes, int offset, int count) throws IOException {
    if (position == filled) {
      return source.read(bytes, offset, count);
    }
    int taken = Math.min(count, filled - position);
    System.arraycopy(buffer, position, bytes, offset, taken);
    position += taken;
    return taken;
  }

  private int inflate(Inflater member, byte[] bytes, int offset, int count) throws IOException {
    while (!ended) {
      int made = step(member, bytes, offset, count);
      if (made > 0) {
        if (crc != null) {
          crc.update(bytes, offset, made);
        }
        return made;
      }
      if (member.finished()) {
        ended = !nextMember(member);
      } else if (position == filled && !fill()) {
        throw damaged("it ends too soon");
      }
    }
    return -1;
  }

  private synchronized int step(Inflater member, byte[] bytes, int offset, int count)
      throws IOException {
    requireOpen();
    try {
      member.setInput(buffer, position, filled - position);
      int made = member.inflate(bytes, offset, count);
      position = filled - member.getRemaining();
      if (member.needsDictionary()) {
        throw damaged("it needs a dictionary");
      }
      return made;
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  /** Checks the member that has ended. Nothing but another, or padding, may follow. */
  private boolean nextMember(Inflater member) throws IOException {
    if (crc != null) {
      long sum = littleEndian(4);
      long size = littleEndian(4);
      if (size != (restart(member) & 0xffffffffL) || sum != crc.getValue()) {
        throw damaged("its checksum or length is wrong");
      }
      crc.reset();
    }
    while (position < filled || fill()) {
      if (PADDING.indexOf(buffer[position]) < 0) {
        skipGzipHeader();
        return true;
      }
      position++;
    }
    return false;
  }

  /** Returns how many bytes the member held. */
  private synchronized long restart(Inflater member) throws IOException {
    requireOpen();
    long size = member.getBytesWritten();
    member.reset();
    return size;
  }

  private void skipGzipHeader() throws IOException {
    if (crc == null || next() != GZIP_MARK >> 8 || next() != (GZIP_MARK & 0xff) || next() != 8) {
      throw damaged("it holds bytes that are not compressed");
    }
    int flags = next();
    littleEndian(6);
    for (long extra = (flags & HAS_EXTRA) == 0 ? 0 : littleEndian(2); extra > 0; extra--) {
      next();
    }
    for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
      texts -= next() == 0 ? 1 : 0;
    }
    littleEndian((flags & HAS_HEADER_CRC) == 0 ? 0 : 2);
  }

  private long littleEndian(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) next() << (8 * i);
    }
    return value;
  }

  private int next() throws IOException {
    if (position == filled && !fill()) {
      throw damaged("it ends too soon");
    }
    return buffer[position++] & 0xff;
  }

  private boolean fill() throws IOException {
    int read = source.read(buffer);
    position = 0;
    filled = Math.max(read, 0);
    return read > 0;
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("the reply is closed");
    }
  }

  private static IOException damaged(String how) {
    return new IOException("the compressed reply is damaged or cut short: " + how);
  }
}
