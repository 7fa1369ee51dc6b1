package dev.bodywork.spring;

import dev.bodywork.Codecs;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Flow;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.Resource;
import org.springframework.util.ClassUtils;
import org.springframework.web.multipart.MultipartFile;

/** What the starter must know of the types in a client's methods. */
final class SpringTypes {
  /** Those that only Spring's encoder and decoder know. Named, as most are optional. */
  private static final Set<String> NAMES =
      Set.of(
          "org.springframework.data.domain.Pageable",
          "org.springframework.data.domain.Slice",
          "org.springframework.data.domain.Sort",
          "org.springframework.hateoas.RepresentationModel",
          "org.springframework.http.HttpEntity",
          "org.springframework.http.HttpHeaders",
          "org.springframework.http.converter.json.MappingJacksonValue");

  private static final boolean HAS_PROTOBUF_CODEC =
      ClassUtils.isPresent(
          "dev.bodywork.protobuf.ProtobufCodec", SpringTypes.class.getClassLoader());

  private static final ClassValue<Boolean> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          Class<?> parent = type.getSuperclass();
          return NAMES.contains(type.getName())
              || (type.getName().equals("com.google.protobuf.Message") && !HAS_PROTOBUF_CODEC)
              || (parent != null && get(parent))
              || Stream.of(type.getInterfaces()).anyMatch(this::get);
        }
      };

  private SpringTypes() {}

  /** Tells the codecs which of Spring's types are files, and which to leave alone. */
  static Codecs.Builder addTo(Codecs.Builder builder) {
    return builder
        .binary(MultipartFile.class, Uploads::of)
        .binary(Resource.class, Uploads::of)
        .exclude(SpringTypes::needsSpring);
  }

  static boolean needsSpring(Type type) {
    return BY_CLASS.get(raw(type));
  }

  /** What a wrapper of this class holds, or else the type itself. */
  static Type within(Class<?> wrapper, Type type) {
    return type instanceof ParameterizedType generic && wrapper.isAssignableFrom(raw(generic))
        ? generic.getActualTypeArguments()[0]
        : type;
  }

  /** What an array, an iterable or an optional holds, or else the type itself. */
  static ResolvableType elementOf(ResolvableType type) {
    Class<?> raw = type.toClass();
    if (type.isArray() && raw != byte[].class) {
      return type.getComponentType();
    } else if (raw == Optional.class) {
      return type.getGeneric();
    }
    boolean isMany = Iterable.class.isAssignableFrom(raw) && !Path.class.isAssignableFrom(raw);
    return isMany ? type.as(Iterable.class).getGeneric() : type;
  }

  /** Whether it is read or written one element at a time. */
  static boolean isLazy(Class<?> type) {
    return BaseStream.class.isAssignableFrom(type)
        || Iterator.class.isAssignableFrom(type)
        || type == Flow.Publisher.class;
  }

  static Class<?> raw(Type type) {
    if (type instanceof ParameterizedType generic) {
      return raw(generic.getRawType());
    }
    return type instanceof Class<?> plain ? plain : ResolvableType.forType(type).toClass();
  }
}
