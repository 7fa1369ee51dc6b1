package dev.bodywork.internal.feign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.io.InputStream;

/** Reads what a class refers to from its class file. */
public final class ClassFiles {
  private ClassFiles() {}

  /** Whether the class or one of its superclasses names the other. No, if that cannot be read. */
  public static boolean mentions(Class<?> type, Class<?> other) {
    byte[] name = other.getName().replace('.', '/').getBytes(UTF_8);
    // In the constant pool, a name follows its length in two bytes.
    String entry =
        "" + (char) (name.length >> 8) + (char) (name.length & 0xff) + new String(name, ISO_8859_1);
    for (Class<?> c = type; c != null && !Generics.isPlatform(c); c = c.getSuperclass()) {
      if (text(c).contains(entry)) {
        return true;
      }
    }
    return false;
  }

  private static String text(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
