package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import dev.bodywork.tck.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** The server's side of a format, independent of the codec. Trees are as in {@link Reference}. */
public interface Oracle {
  /** One of the bodies that mean this tree. */
  byte[] write(Object tree, Whim whim) throws IOException;

  /** The plainest body that means this tree. */
  default byte[] write(Object tree) throws IOException {
    return write(tree, Whim.NONE);
  }

  /** Throws any exception if the body is malformed, or is not what its label says. */
  Object parse(byte[] body, MediaType label) throws IOException;

  /** The label for what {@link #write} gives. */
  default MediaType label(MediaType mediaType) {
    return mediaType;
  }

  default boolean refuses(byte[] body, MediaType label) {
    try {
      parse(body, label);
      return false;
    } catch (IOException | RuntimeException malformed) {
      return true;
    }
  }

  static String text(byte[] body, MediaType label) throws CharacterCodingException {
    return label.charset().orElse(UTF_8).newDecoder().decode(ByteBuffer.wrap(body)).toString();
  }
}
