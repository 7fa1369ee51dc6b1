package dev.bodywork.protobuf;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Sequences;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Java types and values that are a message, or a sequence of messages. */
final class Messages {
  private static final ClassValue<Optional<Message>> DEFAULTS =
      new ClassValue<>() {
        @Override
        protected Optional<Message> computeValue(Class<?> type) {
          try {
            return Optional.of((Message) type.getMethod("getDefaultInstance").invoke(null));
          } catch (NoSuchMethodException notGenerated) {
            return Optional.empty();
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("cannot call getDefaultInstance: " + e, e);
          }
        }
      };

  private Messages() {}

  static boolean canWrite(Type type) {
    return Message.class.isAssignableFrom(classOf(type));
  }

  /** Only a generated class says how it is parsed. */
  static boolean canRead(Type type) {
    return canWrite(type) && DEFAULTS.get(classOf(type)).isPresent();
  }

  static Message defaultOf(Type type) {
    return DEFAULTS.get(classOf(type)).orElseThrow();
  }

  static Iterable<?> elementsOf(Object sequence) {
    return sequence instanceof Object[] array ? Arrays.asList(array) : (Iterable<?>) sequence;
  }

  static Message element(@Nullable Object element) throws IOException {
    if (element == null) {
      throw new IOException("a sequence of messages cannot hold null");
    }
    return (Message) element;
  }

  /** The library would write half a surrogate pair as a question mark. */
  static void requireWholeCharacters(Message message) throws IOException {
    for (Map.Entry<FieldDescriptor, Object> field : message.getAllFields().entrySet()) {
      for (Object value :
          field.getValue() instanceof List<?> all ? all : List.of(field.getValue())) {
        if (value instanceof Message inner) {
          requireWholeCharacters(inner);
        } else if (value instanceof String text
            && text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
          throw new IOException(field.getKey().getFullName() + " holds half a surrogate pair");
        }
      }
    }
  }

  /** The library sets aside a field of the wrong kind, so another message reads as a blank one. */
  static void requireRightKind(Message message) throws IOException {
    if (message.getUnknownFields().isEmpty()) {
      return;
    }
    for (int number : message.getUnknownFields().asMap().keySet()) {
      FieldDescriptor field = message.getDescriptorForType().findFieldByNumber(number);
      if (field != null && field.getType() != FieldDescriptor.Type.ENUM && !field.isMapField()) {
        throw new IOException(
            "field %d has another wire type than %s".formatted(number, field.getFullName()));
      }
    }
  }

  private static Class<?> classOf(Type type) {
    Type element = type instanceof Class<?> raw && !raw.isArray() ? null : elementType(type);
    return Generics.raw(element == null ? type : element);
  }

  private static @Nullable Type elementType(Type type) {
    return Sequences.isSequence(type) ? Generics.element(type) : null;
  }
}
