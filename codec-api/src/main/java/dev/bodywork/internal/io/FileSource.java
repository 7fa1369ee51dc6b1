package dev.bodywork.internal.io;

import dev.bodywork.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file, opened anew for each write. */
public record FileSource(Path file, long length) implements PayloadSource {

  /** The file at its present length, which is unknown unless it is a regular file. */
  public static FileSource inspect(Path file) {
    BasicFileAttributes attributes = attributes(file);
    return new FileSource(
        file, attributes.isRegularFile() ? attributes.size() : Payload.UNKNOWN_LENGTH);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    boolean small = length >= 0 && length < BUFFER_BYTES;
    try (InputStream in = open()) {
      PayloadSource.copy(in, out, small ? (int) length + 1 : BUFFER_BYTES);
    }
  }

  private InputStream open() throws IOException {
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw new IOException(explain(file, e), e);
    }
  }

  private static BasicFileAttributes attributes(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new IOException("it is a directory");
      }
      if (!Files.isReadable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      return attributes;
    } catch (IOException e) {
      throw new UncheckedIOException(explain(file, e), e);
    }
  }

  private static String explain(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return "the file " + file + " does not exist.";
    }
    String reason = e instanceof AccessDeniedException ? "access is denied" : e.getMessage();
    return "the file " + file + " cannot be read: " + reason + ".";
  }
}
