package dev.bodywork.internal.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties that a Kotlin class declares itself, as its source has them. */
final class KotlinProperties {
  // Fields of Kotlin's metadata.proto.
  private static final int CLASS_PROPERTY = 10;
  private static final int PROPERTY_NAME = 2;
  private static final int PROPERTY_TYPE = 3;
  private static final int TYPE_CLASS = 6;

  private static final ClassValue<Optional<KotlinProperties>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Optional<KotlinProperties> computeValue(Class<?> type) {
          return Optional.ofNullable(KotlinMetadata.of(type))
              .map(metadata -> new KotlinProperties(type, metadata));
        }
      };

  private final Class<?> owner;

  /** The JVM descriptor of each one's class, which is empty for Kotlin's built-in classes. */
  private final Map<String, String> classes = new HashMap<>();

  private KotlinProperties(Class<?> owner, KotlinMetadata metadata) {
    this.owner = owner;
    for (KotlinMetadata each : metadata.all(CLASS_PROPERTY)) {
      classes.put(each.string(PROPERTY_NAME), each.one(PROPERTY_TYPE).string(TYPE_CLASS));
    }
  }

  /** Null if Kotlin did not declare the class. */
  static @Nullable KotlinProperties of(Class<?> type) {
    return KNOWN.get(type).orElse(null);
  }

  Set<String> names() {
    return classes.keySet();
  }

  /** The value class that a property is declared as, which its field and getter do not show. */
  @Nullable Class<?> valueClassOf(String property) {
    String descriptor = classes.getOrDefault(property, "");
    if (!descriptor.startsWith("L") || !descriptor.endsWith(";")) {
      return null;
    }
    String name = descriptor.substring(1, descriptor.length() - 1).replace('/', '.');
    try {
      Class<?> declared = Class.forName(name, false, owner.getClassLoader());
      KotlinClass kotlin = KotlinClass.of(declared);
      return kotlin != null && kotlin.isValue() ? declared : null;
    } catch (ClassNotFoundException mappedToTheJdk) {
      return null;
    }
  }

  /** The compiler may put them on the constructor's parameter, or on a method made to bear them. */
  List<Annotation> annotationsOf(String property) {
    List<Annotation> annotations = new ArrayList<>();
    KotlinClass kotlin = KotlinClass.of(owner);
    Constructor<?> primary = kotlin == null ? null : kotlin.primaryConstructor();
    for (int i = 0; kotlin != null && primary != null && i < kotlin.parameters().size(); i++) {
      if (kotlin.parameters().get(i).name().equals(property)) {
        Collections.addAll(annotations, primary.getParameters()[i].getAnnotations());
      }
    }
    Stream.of(owner.getDeclaredMethods())
        .filter(method -> method.getName().endsWith("$annotations"))
        .filter(method -> Accessors.isKotlinGetter(method.getName(), property))
        .forEach(method -> Collections.addAll(annotations, method.getAnnotations()));
    return annotations;
  }
}
