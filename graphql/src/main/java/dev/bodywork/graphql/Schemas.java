package dev.bodywork.graphql;

import feign.MethodMetadata;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a method's schema, and parses each file once. It loads without graphql-java. */
final class Schemas {
  /** By class loader too, so that an application that is reloaded sees a changed file. */
  private static final Map<ClassLoader, Map<String, SoftReference<Schema>>> PARSED =
      new WeakHashMap<>();

  private Schemas() {}

  /** That of the client's interface, or else of the nearest that it has the method from. */
  static @Nullable Schema of(MethodMetadata method, Json json) {
    Class<?> owner =
        lineage(method.targetType(), method.method().getDeclaringClass())
            .filter(type -> type.isAnnotationPresent(GraphQlSchema.class))
            .findFirst()
            .orElse(null);
    if (owner == null) {
      return null;
    }
    requireLibrary();
    Resource file = Resource.find(owner.getAnnotation(GraphQlSchema.class).value(), owner);
    return parsed(file, owner.getClassLoader(), json);
  }

  private static Stream<Class<?>> lineage(Class<?> type, Class<?> declaring) {
    Stream<Class<?>> above =
        Stream.of(type.getInterfaces())
            .filter(parent -> type == declaring || declaring.isAssignableFrom(parent))
            .flatMap(parent -> lineage(parent, type == declaring ? parent : declaring));
    return Stream.concat(Stream.of(type), above);
  }

  private static synchronized Schema parsed(Resource file, ClassLoader loader, Json json) {
    Map<String, SoftReference<Schema>> known =
        PARSED.computeIfAbsent(loader, any -> new HashMap<>());
    String key = file.location().toString();
    SoftReference<Schema> kept = known.get(key);
    Schema schema = kept == null ? null : kept.get();
    if (schema == null) {
      schema = SchemaFile.read(file, json);
      known.put(key, new SoftReference<>(schema));
    }
    return schema;
  }

  /** A named module does not read the class path by itself. */
  private static void requireLibrary() {
    try {
      Class<?> library = Class.forName("graphql.GraphQL", false, Schemas.class.getClassLoader());
      Schemas.class.getModule().addReads(library.getModule());
    } catch (ClassNotFoundException e) {
      throw new Mistake(
          "@GraphQlSchema needs graphql-java. Add com.graphql-java:graphql-java,"
              + " and in a named module require com.graphqljava.");
    }
  }
}
