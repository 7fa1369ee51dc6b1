package dev.bodywork.json.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A library's add-ons, which the defaults use if the application has them. */
public final class Plugins {
  private Plugins() {}

  /** An instance of the named class, or null if the codec cannot see it. */
  public static @Nullable Object make(String name, Class<?> codec) {
    try {
      return Class.forName(name, true, codec.getClassLoader()).getConstructor().newInstance();
    } catch (ClassNotFoundException absent) {
      return null;
    } catch (ReflectiveOperationException | LinkageError e) {
      System.getLogger(codec.getName())
          .log(System.Logger.Level.WARNING, "Passed over " + name + ", which does not start.", e);
      return null;
    }
  }

  /** Instances of those of the named classes that the codec can see. */
  public static <P> List<P> makeAll(Class<P> kind, Class<?> codec, String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.ofNullable(make(name, codec)))
        .map(kind::cast)
        .toList();
  }
}
