package dev.bodywork.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPOutputStream;

/** Large and compressed test data, and a cheap way to compare it. */
public final class Bytes {
  /** More than an {@code int} can count. */
  public static final long THREE_GIB = 3L << 30;

  private Bytes() {}

  /** Makes a sparse file, marked with its offset every 64 MiB and at its end. */
  public static Path sparseFile(Path path, long length) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(length);
      for (long offset = 0; offset + Long.BYTES <= length; offset += 64 << 20) {
        file.seek(offset);
        file.writeLong(~offset);
      }
      file.seek(length - 1);
      file.write(0x89);
    }
    return path;
  }

  /** Reads to the end, without closing, and gives {@code length:checksum}. */
  public static String fingerprint(InputStream in) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(in, new CRC32C());
    byte[] buffer = new byte[1 << 16];
    long length = 0;
    for (int count = checked.read(buffer); count >= 0; count = checked.read(buffer)) {
      length += count;
    }
    return length + ":" + Long.toHexString(checked.getChecksum().getValue());
  }

  public static byte[] gzip(String text) throws IOException {
    return gzip(text.getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(buffer)) {
      out.write(bytes);
    }
    return buffer.toByteArray();
  }
}
