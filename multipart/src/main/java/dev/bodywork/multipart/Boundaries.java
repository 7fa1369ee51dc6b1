package dev.bodywork.multipart;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bodywork.Payload;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** Makes boundaries that no content can foresee, and guards those that a caller declares. */
final class Boundaries {
  private static final Pattern VALID = Pattern.compile("[\\w'()+,./:=? -]{1,70}(?<! )");
  private static final int RANDOM_BYTES = 16;
  private static final byte[] ZEROS = new byte[RANDOM_BYTES];
  private static final byte[] SYMBOLS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz012345678901".getBytes(ISO_8859_1);
  private static final SecureRandom SEEDS = new SecureRandom();

  /** The key stream of AES is as unpredictable as SecureRandom, and takes no lock. */
  private static final ThreadLocal<Cipher> KEY_STREAM = ThreadLocal.withInitial(Boundaries::seeded);

  private Boundaries() {}

  /** Sixteen letters and digits, as in a browser's boundary: 95 random bits. */
  static String random() {
    byte[] symbols = KEY_STREAM.get().update(ZEROS);
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = SYMBOLS[symbols[i] & 63];
    }
    return new String(symbols, ISO_8859_1);
  }

  static void requireValid(String boundary) {
    if (!VALID.matcher(boundary).matches()) {
      throw new IllegalArgumentException(
          "the boundary \"%s\" is not one that RFC 2046 allows. Leave it out, and one is made."
              .formatted(boundary));
    }
  }

  /** The same content, failing at a line that begins with the boundary and so would end it. */
  static Payload guard(Payload content, String boundary) {
    Payload.Writer writer = out -> content.writeTo(new Guard(out, boundary));
    return content.isRepeatable()
        ? Payload.repeatable(content.mediaType(), content.length(), writer)
        : Payload.oneShot(content.mediaType(), content.length(), writer);
  }

  /** As {@link #guard}, at once. */
  static void check(byte[] content, String boundary) throws IOException {
    new Guard(OutputStream.nullOutputStream(), boundary).write(content);
  }

  private static Cipher seeded() {
    byte[] key = new byte[RANDOM_BYTES];
    SEEDS.nextBytes(key);
    try {
      Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), SEEDS);
      return cipher;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this JVM has no AES to make a boundary with.", e);
    }
  }

  private static final class Guard extends FilterOutputStream {
    private static final int NOT_THIS_LINE = -1;

    private final String delimiter;
    private int matched;

    Guard(OutputStream out, String boundary) {
      super(out);
      this.delimiter = "--" + boundary;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      for (int i = offset; i < offset + count; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
          matched = 0;
        } else if (matched == NOT_THIS_LINE || bytes[i] != delimiter.charAt(matched)) {
          matched = NOT_THIS_LINE;
        } else if (++matched == delimiter.length()) {
          throw new IOException(
              "a part holds the declared boundary. Leave it out of the Content-Type, and one is made.");
        }
      }
      out.write(bytes, offset, count);
    }
  }
}
