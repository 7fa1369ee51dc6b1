package dev.bodywork.internal.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.annotation.Annotation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One message of what the Kotlin compiler records in {@code kotlin.Metadata}, which is in the wire
 * format of Protocol Buffers. Kotlin's own readers are large, and most programs have neither.
 */
final class KotlinMetadata {
  private static final int CLASS_KIND = 1;
  private static final int VARINT = 0;
  private static final int DELIMITED = 2;

  private final String[] strings;
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<Integer, List<ByteBuffer>> messages = new HashMap<>();

  private KotlinMetadata(ByteBuffer bytes, String[] strings) {
    this.strings = strings;
    while (bytes.hasRemaining()) {
      int tag = varint(bytes);
      switch (tag & 7) {
        case VARINT -> numbers.put(tag >>> 3, varint(bytes));
        case DELIMITED ->
            messages.computeIfAbsent(tag >>> 3, field -> new ArrayList<>()).add(delimited(bytes));
        default -> throw new IllegalArgumentException("Kotlin's metadata has the tag " + tag);
      }
    }
  }

  /** The message that describes a class, or null if Kotlin did not declare it. */
  static @Nullable KotlinMetadata of(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("kotlin.Metadata")
          && member(annotation, "k").equals(CLASS_KIND)) {
        String data = String.join("", (String[]) member(annotation, "d1"));
        // A leading zero says that each character is one byte. A table of strings comes next.
        if (data.startsWith("\0")) {
          ByteBuffer bytes = ISO_8859_1.encode(data.substring(1));
          delimited(bytes);
          return new KotlinMetadata(bytes, (String[]) member(annotation, "d2"));
        }
      }
    }
    return null;
  }

  boolean has(int field) {
    return numbers.containsKey(field) || messages.containsKey(field);
  }

  /** Whether a number is present and has any of the bits. */
  boolean flag(int field, int bits) {
    return (numbers.getOrDefault(field, 0) & bits) != 0;
  }

  /** The string that a number points to; empty if the field is absent. */
  String string(int field) {
    Integer index = numbers.get(field);
    return index == null ? "" : strings[index];
  }

  List<KotlinMetadata> all(int field) {
    return messages.getOrDefault(field, List.of()).stream()
        .map(bytes -> new KotlinMetadata(bytes.duplicate(), strings))
        .toList();
  }

  /** A nested message; an empty one if it is absent. */
  KotlinMetadata one(int field) {
    List<KotlinMetadata> all = all(field);
    return all.isEmpty() ? new KotlinMetadata(ByteBuffer.allocate(0), strings) : all.get(0);
  }

  private static Object member(Annotation annotation, String name) {
    try {
      return annotation.annotationType().getMethod(name).invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot read Kotlin's metadata", e);
    }
  }

  private static ByteBuffer delimited(ByteBuffer bytes) {
    int length = varint(bytes);
    ByteBuffer inner = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return inner;
  }

  private static int varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (int) value;
      }
    }
  }
}
