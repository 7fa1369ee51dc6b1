package dev.bodywork.internal.model;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The public methods of one bean that may get or set a property. Each getter is given out once. */
final class Accessors {
  /** Kotlin adds a hash where a value class is involved, and the module's name if internal. */
  private static final Pattern MANGLING = Pattern.compile("(-[\\w-]{7})?(\\$.+)?");

  private final List<Method> all;
  private final List<Method> getters = new ArrayList<>();

  Accessors(Class<?> type) {
    all =
        Stream.of(type.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .filter(method -> method.isBridge() || !method.isSynthetic())
            .filter(method -> !Generics.isPlatform(method.getDeclaringClass()))
            .sorted(Comparator.comparing(Method::isBridge).thenComparing(Method::getName))
            .toList();
    all.stream()
        .filter(method -> method.getParameterCount() == 0 && method.getReturnType() != void.class)
        .forEach(getters::add);
  }

  /** Takes the getter of this very name, or of that name as Kotlin mangles it. */
  @Nullable Method take(String name) {
    return take(method -> isNamed(method, name));
  }

  /** Takes all the getters that fit, and gives the first. */
  @Nullable Method take(Predicate<Method> fits) {
    Method first = getters.stream().filter(fits).findFirst().orElse(null);
    getters.removeIf(fits);
    return first;
  }

  /** The methods without parameters that no property has taken. */
  List<Method> left() {
    return List.copyOf(getters);
  }

  /** The setter that goes with a getter, or else with the property's name. */
  @Nullable Method setter(String name, @Nullable Method getter, Type type) {
    Stream<Predicate<Method>> names =
        Stream.of(
            method -> getter != null && isNamed(method, "set" + stem(getter)),
            method -> isNamed(method, "set" + capitalized(name)),
            method -> method.getName().equalsIgnoreCase("set" + name));
    return names
        .flatMap(named -> all.stream().filter(named))
        .filter(method -> method.getParameterCount() == 1)
        .filter(method -> takes(method, type) || takes(method, Optionals.contentType(type)))
        .findFirst()
        .orElse(null);
  }

  /** The methods that have a field's own name, as fluent accessors do. */
  List<Method> fluent(String name) {
    return all.stream()
        .filter(method -> method.getName().equals(name) && method.getParameterCount() <= 1)
        .toList();
  }

  static boolean takes(Method setter, Type type) {
    return boxed(setter.getParameterTypes()[0]).isAssignableFrom(boxed(Generics.raw(type)));
  }

  /** The name that JavaBeans gives the property of a getter; null if the method is none. */
  static @Nullable String beanName(Method method) {
    String name = method.getName();
    boolean flag = boxed(method.getReturnType()) == Boolean.class && hasPrefix(name, "is");
    if (!flag && !hasPrefix(name, "get")) {
      return null;
    }
    String stem = stem(method);
    boolean acronym = stem.length() > 1 && Character.isUpperCase(stem.charAt(1));
    return acronym ? stem : stem.substring(0, 1).toLowerCase(Locale.ROOT) + stem.substring(1);
  }

  static boolean isKotlinGetter(String method, String property) {
    String plain = hasPrefix(property, "is") ? property : "get" + capitalized(property);
    return isMangled(method, plain);
  }

  static boolean hasPrefix(String name, String prefix) {
    return name.startsWith(prefix)
        && name.length() > prefix.length()
        && !Character.isLowerCase(name.charAt(prefix.length()));
  }

  static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** What follows {@code get} or {@code is}. */
  private static String stem(Method getter) {
    return getter.getName().replaceFirst("^(get|is)", "");
  }

  private static boolean isNamed(Method method, String name) {
    return KotlinProperties.of(method.getDeclaringClass()) == null
        ? method.getName().equals(name)
        : isMangled(method.getName(), name);
  }

  private static boolean isMangled(String method, String plain) {
    return method.startsWith(plain) && MANGLING.matcher(method.substring(plain.length())).matches();
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }
}
