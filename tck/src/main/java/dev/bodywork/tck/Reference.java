package dev.bodywork.tck;

import java.io.IOException;

/**
 * A writer and a parser for a format, which share no code with the codec under test. The kit has
 * its own for JSON, XML, urlencoded forms and multipart.
 *
 * <p>Both speak in trees of {@code Map<String, ?>}, {@code List}, {@code String}, {@code Number}
 * and {@code Boolean}. The kit compares scalars by their text, and takes a list of one for its
 * element, so a format without types may parse everything as lists of maps of strings. Text is
 * always UTF-8 here; the kit converts it from and to other charsets. Both must be thread-safe.
 *
 * <p>Generated trees may hold anything, a null element too. A value for which the reference throws,
 * or which it does not read back as it wrote it, counts as beyond the format.
 */
public interface Reference {
  /** The body that a server would send for a tree. */
  byte[] write(Object tree) throws IOException;

  /**
   * The tree that a server would read from a body. The codec must refuse what this refuses.
   *
   * @throws IOException or any unchecked exception, if the body is malformed or cut short
   */
  Object parse(byte[] body) throws IOException;
}
