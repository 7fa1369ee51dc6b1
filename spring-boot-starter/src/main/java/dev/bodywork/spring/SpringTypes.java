package dev.bodywork.spring;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** The types that only Spring's encoder and decoder know. Named, as most are optional. */
final class SpringTypes {
  private static final Set<String> NAMES =
      Set.of(
          "com.google.protobuf.Message",
          "org.springframework.data.domain.Pageable",
          "org.springframework.data.domain.Slice",
          "org.springframework.data.domain.Sort",
          "org.springframework.hateoas.RepresentationModel",
          "org.springframework.http.HttpEntity",
          "org.springframework.http.HttpHeaders",
          "org.springframework.http.converter.json.MappingJacksonValue");

  private static final ClassValue<Boolean> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          Class<?> parent = type.getSuperclass();
          return NAMES.contains(type.getName())
              || (parent != null && get(parent))
              || Stream.of(type.getInterfaces()).anyMatch(this::get);
        }
      };

  private SpringTypes() {}

  static boolean needsSpring(Type type) {
    return BY_CLASS.get(raw(type));
  }

  static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType generic) {
      return raw(generic.getRawType());
    }
    return type instanceof Class<?> plain ? plain : ResolvableType.forType(type).toClass();
  }
}
