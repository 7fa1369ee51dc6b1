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
    found.removeIf(codec -> given.stream().anyMatch(other -> replaces(other, codec)));
    found.sort(
        Comparator.comparing(BodyCodec::precedence)
            .thenComparingInt(Discovery::rank)
            .thenComparing(codec -> codec.getClass().getName()));
    for (BodyCodec codec : found) {
      requireOnlyOne(found.stream().filter(other -> areRivals(codec, other)).toList());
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

  /** The user's codec for a format is not passed over, but for types that have their own JSON. */
  private static boolean replaces(BodyCodec given, BodyCodec found) {
    boolean overtakes =
        found.precedence().compareTo(given.precedence()) < 0
            && !MediaType.JSON.includes(Formats.defaultOf(found));
    return areRivals(found, given) || (overtakes && sameFormat(found, given));
  }

  private static boolean areRivals(BodyCodec one, BodyCodec other) {
    return one.precedence() == other.precedence() && sameFormat(one, other);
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
