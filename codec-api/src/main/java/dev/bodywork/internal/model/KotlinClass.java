package dev.bodywork.internal.model;

import feign.Types;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Kotlin knows of a class and Java's reflection does not: defaults, nullness, boxing. */
public final class KotlinClass {
  // Fields and flags of Kotlin's metadata.proto.
  private static final int FLAGS = 1;
  private static final int NAME = 2;
  private static final int TYPE = 3;
  private static final int CLASS_CONSTRUCTOR = 8;
  private static final int CLASS_PROPERTY = 10;
  private static final int CLASS_IS_VALUE = 1 << 13;
  private static final int CONSTRUCTOR_PARAMETER = 2;
  private static final int CONSTRUCTOR_SIGNATURE = 100;
  private static final int CONSTRUCTOR_IS_SECONDARY = 1 << 4;
  private static final int SIGNATURE_DESCRIPTOR = 2;
  private static final int PARAMETER_HAS_DEFAULT = 1 << 1;
  private static final int PROPERTY_FLAGS = 11;
  private static final int PROPERTY_IS_LATEINIT = 1 << 12;
  private static final int TYPE_IS_NULLABLE = 3;
  private static final int TYPE_UPPER_BOUND = 5;
  private static final int TYPE_CLASS = 6;

  private static final String MARKER = "kotlin.jvm.internal.DefaultConstructorMarker";
  private static final Pattern UNSIGNED = Pattern.compile("Lkotlin/U(Byte|Short|Int|Long);");

  private static final ClassValue<Optional<KotlinClass>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Optional<KotlinClass> computeValue(Class<?> type) {
          return Optional.ofNullable(KotlinMetadata.of(type)).map(m -> new KotlinClass(type, m));
        }
      };

  /**
   * A parameter of the primary constructor.
   *
   * @param name as in the source
   * @param type as the JVM has it, which for a value class is mostly what it holds
   * @param hasDefault whether it may be left out
   * @param takesNull whether its type is nullable, or might be
   */
  public record Parameter(String name, Class<?> type, boolean hasDefault, boolean takesNull) {}

  private final Class<?> type;
  private final boolean isValue;
  private final @Nullable Constructor<?> primary;
  private final @Nullable Constructor<?> withDefaults;
  private final List<Parameter> parameters;
  private final Set<String> nonNull = new HashSet<>();
  private final Set<String> unsigned = new HashSet<>();

  private KotlinClass(Class<?> type, KotlinMetadata metadata) {
    this.type = type;
    this.isValue = metadata.flag(FLAGS, CLASS_IS_VALUE);
    KotlinMetadata declared =
        metadata.all(CLASS_CONSTRUCTOR).stream()
            .filter(each -> !each.flag(FLAGS, CONSTRUCTOR_IS_SECONDARY))
            .findFirst()
            .orElse(null);
    this.primary = declared == null ? null : constructor(type, declared);
    this.parameters =
        declared == null || primary == null ? List.of() : parameters(declared, primary);
    this.withDefaults = withDefaults(type, parameters);
    for (KotlinMetadata property : metadata.all(CLASS_PROPERTY)) {
      KotlinMetadata held = property.one(TYPE);
      if (!takesNull(held) && !property.flag(PROPERTY_FLAGS, PROPERTY_IS_LATEINIT)) {
        nonNull.add(property.string(NAME));
      }
      if (UNSIGNED.matcher(held.string(TYPE_CLASS)).matches()) {
        unsigned.add(property.string(NAME));
      }
    }
  }

  /** Null if Kotlin did not declare the class. */
  public static @Nullable KotlinClass of(Class<?> type) {
    return KNOWN.get(type).orElse(null);
  }

  /** The primary constructor, if there is one that takes just what the source says. */
  public @Nullable Constructor<?> primaryConstructor() {
    return primary;
  }

  /** Those of the {@link #primaryConstructor}. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** Whether a property of this class itself is never null once an instance is made. */
  public boolean isNonNull(String property) {
    return nonNull.contains(property);
  }

  /** Whether a property is an unsigned number, which its field holds as a signed one. */
  public boolean isUnsigned(String property) {
    return unsigned.contains(property);
  }

  /**
   * Calls the primary constructor. A parameter that has no entry takes its default; failing that,
   * zero or null.
   *
   * @throws IllegalArgumentException if that leaves a null where none may be, or the class throws
   */
  public Object create(Map<String, ? extends @Nullable Object> values) {
    List<@Nullable Object> arguments = new ArrayList<>();
    int[] omitted = new int[masks(parameters)];
    boolean anyOmitted = false;
    for (Parameter parameter : parameters) {
      Object value = values.get(parameter.name());
      int index = arguments.size();
      if (parameter.hasDefault() && !values.containsKey(parameter.name())) {
        omitted[index / Integer.SIZE] |= 1 << (index % Integer.SIZE);
        anyOmitted = true;
      } else if (value == null && !parameter.takesNull() && !parameter.type().isPrimitive()) {
        throw nullIn(parameter.name());
      }
      arguments.add(value != null ? value : Array.get(Array.newInstance(parameter.type(), 1), 0));
    }
    Constructor<?> constructor = anyOmitted ? withDefaults : primary;
    if (constructor == null) {
      throw new IllegalArgumentException(
          "cannot call the primary constructor of " + Generics.name(type));
    }
    if (anyOmitted) {
      IntStream.of(omitted).forEach(arguments::add);
    }
    if (arguments.size() < constructor.getParameterCount()) {
      arguments.add(null);
    }
    try {
      return opened(constructor).newInstance(arguments.toArray());
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** The error for a property that was left null and may not be. */
  public IllegalArgumentException nullIn(String property) {
    return new IllegalArgumentException(
        "%s.%s is not nullable, but its value is null or missing"
            .formatted(Generics.name(type), property));
  }

  /** Whether it is a value class, which stands for the one value that it holds. */
  public boolean isValue() {
    return isValue;
  }

  /** What a value class holds, under the generic arguments of the given type. */
  public Type valueType(Type declared) {
    Type held =
        Stream.of(type.getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .findFirst()
            .orElseThrow()
            .getGenericType();
    return Types.resolve(declared, type, held);
  }

  /** An instance of a value class, checked by its {@code init} blocks. */
  public Object box(@Nullable Object value) {
    try {
      Class<?> held = method("unbox-impl").getReturnType();
      return method("box-impl", held)
          .invoke(null, method("constructor-impl", held).invoke(null, value));
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** What an instance of a value class holds. */
  public @Nullable Object unbox(Object instance) {
    try {
      return method("unbox-impl").invoke(instance);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private Method method(String name, Class<?>... parameterTypes) throws NoSuchMethodException {
    return opened(type.getDeclaredMethod(name, parameterTypes));
  }

  private <T extends AccessibleObject> T opened(T member) {
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          "cannot reach into %s. Open package %s to dev.bodywork in module-info.java."
              .formatted(Generics.name(type), type.getPackageName()));
    }
    return member;
  }

  private IllegalArgumentException failure(ReflectiveOperationException thrown) {
    Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
    return new IllegalArgumentException(Generics.name(type) + " threw " + cause, cause);
  }

  private static boolean takesNull(KotlinMetadata type) {
    return type.flag(TYPE_IS_NULLABLE, 1) || type.has(TYPE_UPPER_BOUND) || !type.has(TYPE_CLASS);
  }

  /** That of an inner class or an enum takes more than is declared, and is passed over. */
  private static @Nullable Constructor<?> constructor(Class<?> type, KotlinMetadata declared) {
    String descriptor = declared.one(CONSTRUCTOR_SIGNATURE).string(SIGNATURE_DESCRIPTOR);
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      Class<?>[] types = each.getParameterTypes();
      if (MethodType.methodType(void.class, types).toMethodDescriptorString().equals(descriptor)) {
        int count = types.length - (endsInMarker(types) ? 1 : 0);
        return count == declared.all(CONSTRUCTOR_PARAMETER).size() ? each : null;
      }
    }
    return null;
  }

  private static List<Parameter> parameters(KotlinMetadata declared, Constructor<?> primary) {
    List<Parameter> all = new ArrayList<>();
    for (KotlinMetadata each : declared.all(CONSTRUCTOR_PARAMETER)) {
      Class<?> held = primary.getParameterTypes()[all.size()];
      boolean hasDefault = each.flag(FLAGS, PARAMETER_HAS_DEFAULT);
      all.add(new Parameter(each.string(NAME), held, hasDefault, takesNull(each.one(TYPE))));
    }
    return List.copyOf(all);
  }

  /** It takes the same parameters, then masks of those to default, then a marker. */
  private static @Nullable Constructor<?> withDefaults(Class<?> type, List<Parameter> parameters) {
    List<Class<?>> wanted = new ArrayList<>();
    parameters.forEach(parameter -> wanted.add(parameter.type()));
    wanted.addAll(Collections.nCopies(masks(parameters), int.class));
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      Class<?>[] types = each.getParameterTypes();
      if (endsInMarker(types) && List.of(types).subList(0, types.length - 1).equals(wanted)) {
        return each;
      }
    }
    return null;
  }

  private static int masks(List<Parameter> parameters) {
    return (parameters.size() + Integer.SIZE - 1) / Integer.SIZE;
  }

  private static boolean endsInMarker(Class<?>[] types) {
    return types.length > 0 && types[types.length - 1].getName().equals(MARKER);
  }
}
