package dev.bodywork.internal.plan;

import dev.bodywork.internal.format.Settings;
import dev.bodywork.internal.model.Generics;
import feign.MethodMetadata;
import feign.Types;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which methods are Bodywork's. */
final class OptIn {
  private static final Pattern API =
      Pattern.compile("dev\\.bodywork(\\.(form|multipart|graphql))?");

  private OptIn() {}

  static boolean picks(Settings settings, MethodMetadata data) {
    Predicate<Method> picked = settings.optIn();
    Method method = data.method();
    if (picked == null || method == null) {
      return picked == null;
    }
    return picked.test(method)
        || settings.extensionHandles(method)
        || isAnnotated(data.targetType(), method)
        || signature(data.targetType(), method).anyMatch(OptIn::isApi);
  }

  private static boolean isAnnotated(Class<?> target, Method method) {
    return Stream.concat(
            Stream.<AnnotatedElement>of(method, method.getDeclaringClass(), target),
            Stream.of(method.getParameters()))
        .flatMap(element -> Stream.of(element.getAnnotations()))
        .anyMatch(annotation -> isApi(annotation.annotationType()));
  }

  private static Stream<Class<?>> signature(Class<?> target, Method method) {
    return Stream.concat(
            Stream.of(method.getGenericReturnType()), Stream.of(method.getGenericParameterTypes()))
        .flatMap(type -> classesIn(Types.resolve(target, target, type)));
  }

  private static Stream<Class<?>> classesIn(Type type) {
    if (type instanceof ParameterizedType generic) {
      return Stream.concat(
              Stream.of(generic.getRawType()), Stream.of(generic.getActualTypeArguments()))
          .flatMap(OptIn::classesIn);
    } else if (type instanceof WildcardType wildcard) {
      return classesIn(wildcard.getUpperBounds()[0]);
    } else if (type instanceof GenericArrayType array) {
      return classesIn(array.getGenericComponentType());
    }
    Class<?> raw = Generics.raw(type);
    return raw.isArray() ? classesIn(raw.getComponentType()) : Stream.of(raw);
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getNestHost().getModifiers())
        && API.matcher(type.getPackageName()).matches();
  }
}
