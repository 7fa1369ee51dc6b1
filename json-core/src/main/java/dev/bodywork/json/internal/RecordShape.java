package dev.bodywork.json.internal;

import dev.bodywork.internal.model.KotlinClass;
import feign.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes records of one class apart and makes them, public or not. */
public final class RecordShape {
  private final Method[] accessors;
  private final Constructor<?> constructor;
  private final @Nullable Object[] absent;

  /**
   * Looks the record's members up.
   *
   * @throws java.lang.reflect.InaccessibleObjectException if its module does not open them
   */
  public RecordShape(Class<?> type) {
    List<RecordComponent> components = List.of(type.getRecordComponents());
    Class<?>[] types = components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    accessors = components.stream().map(RecordComponent::getAccessor).toArray(Method[]::new);
    absent = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      accessors[i].setAccessible(true);
      absent[i] = absent(types[i]);
    }
    try {
      constructor = type.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("A record has its canonical constructor.", e);
    }
    constructor.setAccessible(true);
  }

  /** Whether it is a record that its shape says all about, as a Kotlin one with defaults is not. */
  public static boolean describes(Class<?> type) {
    KotlinClass kotlin = KotlinClass.of(type);
    return type.isRecord()
        && (kotlin == null
            || kotlin.parameters().stream().noneMatch(KotlinClass.Parameter::hasDefault));
  }

  /** What stands for a missing value of a type: zero, false, an empty optional, or null. */
  public static @Nullable Object absent(Class<?> type) {
    OptionalKind optional = OptionalKind.of(type);
    if (optional != null) {
      return optional.absent();
    }
    return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
  }

  /** The type of a component, in a record with the given generic arguments. */
  public static Type typeOf(RecordComponent component, Type record) {
    return Types.resolve(record, component.getDeclaringRecord(), component.getGenericType());
  }

  /** A new array of the arguments for a record whose components are all missing. */
  public @Nullable Object[] absentArguments() {
    return absent.clone();
  }

  /** One component of a record. */
  public @Nullable Object get(Object record, int index) {
    try {
      return accessors[index].invoke(record);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** A record of these components. */
  public Object make(@Nullable Object[] arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private IllegalArgumentException failure(ReflectiveOperationException thrown) {
    Throwable cause = thrown.getCause() == null ? thrown : thrown.getCause();
    return new IllegalArgumentException(
        constructor.getDeclaringClass().getSimpleName() + " threw " + cause, cause);
  }
}
