package dev.bodywork.internal.reply;

import dev.bodywork.Payload;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves replies to disk. */
final class Downloads {
  private Downloads() {}

  /** A new temporary file, named by nothing that the server sent, and removed on failure. */
  static Path save(Payload body) throws IOException {
    Path file = Files.createTempFile("bodywork-", ".download");
    boolean whole = false;
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        body.writeTo(out);
      }
      whole = true;
      return file;
    } finally {
      if (!whole) {
        Files.deleteIfExists(file);
      }
    }
  }
}
