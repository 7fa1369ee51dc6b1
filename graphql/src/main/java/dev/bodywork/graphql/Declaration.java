package dev.bodywork.graphql;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a {@link Query}, {@link Mutation} or {@link Subscription} says. The kind is the document's
 * keyword.
 */
record Declaration(
    String kind,
    String value,
    String resource,
    String operation,
    String field,
    String selection,
    List<String> omit) {

  Declaration {
    boolean whole = !value.isEmpty() || !resource.isEmpty();
    if (!value.isEmpty() && !resource.isEmpty()) {
      throw new Mistake("it has both a document and a resource. Remove one.");
    }
    if (whole && !(field.isEmpty() && selection.isEmpty() && omit.isEmpty())) {
      throw new Mistake(
          "field, selection and omit are for a derived document. Remove them, or the document.");
    }
    if (!whole && !operation.isEmpty()) {
      throw new Mistake("operation picks from a document. Give one, or name the root with field.");
    }
    if (!selection.isEmpty() && !omit.isEmpty()) {
      throw new Mistake("omit has no effect on a given selection. Remove one.");
    }
  }

  static boolean isOn(Method method) {
    return !annotationsOn(method).isEmpty();
  }

  static Declaration of(Method method) {
    List<Annotation> all = annotationsOn(method);
    if (all.size() > 1) {
      throw new Mistake(
          "it has both @%s and @%s. Remove one.".formatted(nameOf(all.get(0)), nameOf(all.get(1))));
    }
    Annotation only = all.get(0);
    return new Declaration(
        nameOf(only).toLowerCase(Locale.ROOT),
        (String) member(only, "value"),
        (String) member(only, "resource"),
        (String) member(only, "operation"),
        (String) member(only, "field"),
        (String) member(only, "selection"),
        List.of((String[]) member(only, "omit")));
  }

  /** Kotlin appends a dash and a hash to the name of a method that has a value class. */
  static String nameOf(Method method) {
    return method.getName().replaceFirst("-.*", "");
  }

  private static List<Annotation> annotationsOn(Method method) {
    return Stream.of(Query.class, Mutation.class, Subscription.class)
        .<Annotation>flatMap(kind -> Stream.ofNullable(method.getAnnotation(kind)))
        .toList();
  }

  private static String nameOf(Annotation annotation) {
    return annotation.annotationType().getSimpleName();
  }

  private static Object member(Annotation annotation, String name) {
    try {
      return annotation.annotationType().getMethod(name).invoke(annotation);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The three annotations must have the same members.", e);
    }
  }

  boolean isSubscription() {
    return kind.equals("subscription");
  }

  boolean isDerived() {
    return value.isEmpty() && resource.isEmpty();
  }

  /** The whole document, with a resource looked up from the given interface. */
  String text(Class<?> owner) {
    return resource.isEmpty() ? value : Resource.find(resource, owner).text();
  }
}
