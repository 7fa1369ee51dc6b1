package dev.bodywork.internal.model;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads annotations by the names of their classes, so that their libraries need not be present. */
public final class Annotations {
  private Annotations() {}

  /** The first annotation of the class, or null. */
  public static @Nullable Annotation find(List<Annotation> annotations, String annotationClass) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().getName().equals(annotationClass)) {
        return annotation;
      }
    }
    return null;
  }

  /** A member of the first annotation of the class, or null if there is no such annotation. */
  public static @Nullable Object value(
      List<Annotation> annotations, String annotationClass, String member) {
    Annotation annotation = find(annotations, annotationClass);
    try {
      return annotation == null
          ? null
          : annotation.annotationType().getMethod(member).invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot read " + annotation, e);
    }
  }

  /** Those of a class and then of its supertypes, as Jackson inherits them. */
  public static List<Annotation> inherited(Class<?> type) {
    return lineage(type).stream().flatMap(each -> List.of(each.getAnnotations()).stream()).toList();
  }

  /** A class, and then its superclasses and interfaces, but for the JDK's. */
  public static List<Class<?>> lineage(@Nullable Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    if (type != null && !Generics.isPlatform(type)) {
      all.add(type);
      all.addAll(lineage(type.getSuperclass()));
      for (Class<?> each : type.getInterfaces()) {
        all.addAll(lineage(each));
      }
    }
    return all;
  }
}
