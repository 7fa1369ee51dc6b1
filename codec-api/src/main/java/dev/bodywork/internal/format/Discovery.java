package dev.bodywork.internal.format;

import dev.bodywork.BodyCodec;
import dev.bodywork.MediaType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Loads the codecs and extensions that are registered as services. */
public final class Discovery {
  private static final System.Logger LOG = System.getLogger(Discovery.class.getName());

  private Discovery() {}

  /** The given codecs, then the discovered ones for the formats that those leave open. */
  public static List<BodyCodec> complete(List<BodyCodec> given) {
    List<BodyCodec> found = new ArrayList<>(load(BodyCodec.class));
    found.removeIf(codec -> given.stream().anyMatch(other -> sameFormat(codec, other)));
    found.sort(Comparator.comparingInt(Discovery::rank).thenComparing(c -> c.getClass().getName()));
    for (BodyCodec codec : found) {
      requireOnlyOne(found.stream().filter(other -> sameFormat(codec, other)).toList());
    }
    found.addAll(0, given);
    return found;
  }

  /** Pooled threads often have a context loader that cannot see the application. */
  public static <T> List<T> load(Class<T> service) {
    List<T> found = instances(ServiceLoader.load(service));
    return found.isEmpty()
        ? instances(ServiceLoader.load(service, service.getClassLoader()))
        : found;
  }

  private static <T> List<T> instances(ServiceLoader<T> loader) {
    List<T> found = new ArrayList<>();
    Iterator<T> providers = loader.iterator();
    while (true) {
      try {
        if (!providers.hasNext()) {
          return found;
        }
        found.add(providers.next());
      } catch (ServiceConfigurationError | NoClassDefFoundError e) {
        if (!(e instanceof NoClassDefFoundError || e.getCause() instanceof NoClassDefFoundError)) {
          throw e;
        }
        // The Spring Boot starter brings each JSON module without its library.
        LOG.log(System.Logger.Level.DEBUG, "Skipped a module whose library is absent.", e);
      }
    }
  }

  private static void requireOnlyOne(List<BodyCodec> rivals) {
    if (rivals.size() > 1) {
      throw new IllegalStateException(
          ("Found more than one codec for %s: %s. Remove all but one of their modules, or choose"
                  + " with Codecs.builder().add(new %s()).discover().build().")
              .formatted(
                  Formats.defaultOf(rivals.get(0)),
                  rivals.stream()
                      .map(codec -> codec.getClass().getSimpleName())
                      .collect(Collectors.joining(" and ")),
                  rivals.get(0).getClass().getSimpleName()));
    }
  }

  private static boolean sameFormat(BodyCodec one, BodyCodec other) {
    return Formats.defaultOf(one).includes(Formats.defaultOf(other));
  }

  private static int rank(BodyCodec codec) {
    MediaType type = Formats.defaultOf(codec);
    if (MediaType.JSON.includes(type)) {
      return 0;
    } else if (MediaType.XML.includes(type)) {
      return 1;
    } else if (Formats.isForm(type)) {
      return MediaType.FORM.includes(type) ? 3 : 4;
    }
    return 2;
  }
}
