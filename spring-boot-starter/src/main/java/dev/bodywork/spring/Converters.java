package dev.bodywork.spring;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.util.function.SingletonSupplier;

/**
 * The message converters of one client. A converter is the application's own unless the codecs can
 * stand in for it, or a codec bean has taken the media type.
 */
final class Converters {
  private final List<BodyCodec> declared;
  private final List<BodyCodec> specialists;
  private final Supplier<List<Entry>> entries;

  /** A converter, and whether it is the application's own. */
  record Entry(HttpMessageConverter<?> converter, boolean isOwn) {
    /** Such a converter also claims files and streams, and knows nothing of them. */
    boolean takesAnything() {
      return converter.canWrite(Anything.class, null) || converter.canRead(Anything.class, null);
    }
  }

  private record Anything(String value) {}

  /** As in Spring, the converters are made when first needed, since one may use this client. */
  Converters(ClientBeans beans, Codecs codecs) {
    this.declared = beans.codecBeans().stream().filter(codecs.list()::contains).toList();
    this.specialists = codecs.list().stream().filter(Converters::isSpecialist).toList();
    this.entries =
        SingletonSupplier.of(
            () -> {
              StockConverters stock = beans.stockConverters(codecs);
              return beans.converters().stream()
                  .map(converter -> new Entry(converter, !stock.includes(converter)))
                  .toList();
            });
  }

  /** The one that Spring's encoder picks. With no label, the converter chooses that too. */
  Optional<Entry> writer(Type type, Class<?> actual, @Nullable MediaType label) {
    Type known = SpringTypes.raw(type) == Object.class ? actual : type;
    if (hasCodecBean(label, (codec, wanted) -> codec.canWrite(known, wanted))) {
      return Optional.empty();
    }
    return first(
        known,
        each ->
            each instanceof GenericHttpMessageConverter<?> generic
                ? generic.canWrite(type, actual, label)
                : each.canWrite(actual, label));
  }

  /** The one that Spring's decoder picks. */
  Optional<Entry> reader(Type type, MediaType label) {
    if (hasCodecBean(label, (codec, wanted) -> codec.canRead(type, wanted))) {
      return Optional.empty();
    }
    return first(
        type,
        each -> {
          if (each instanceof GenericHttpMessageConverter<?> generic) {
            return generic.canRead(type, null, label);
          } else if (each instanceof SmartHttpMessageConverter<?> smart) {
            return smart.canRead(ResolvableType.forType(type), label);
          }
          return type instanceof Class<?> plain && each.canRead(plain, label);
        });
  }

  /** The application's converters that name a media type which a codec bean has taken. */
  List<HttpMessageConverter<?>> displaced() {
    List<HttpMessageConverter<?>> displaced = new ArrayList<>();
    Set<MediaType> neverReached = new HashSet<>();
    for (Entry entry : declared.isEmpty() ? List.<Entry>of() : entries.get()) {
      List<MediaType> types = entry.converter().getSupportedMediaTypes();
      if (!entry.isOwn()) {
        neverReached.addAll(types);
      } else if (types.stream()
          .filter(type -> !neverReached.contains(type))
          .anyMatch(type -> hasCodecBean(type, (codec, wanted) -> !isSpecialist(codec)))) {
        displaced.add(entry.converter());
      }
    }
    return displaced;
  }

  /** Null if the header is missing or malformed. */
  static @Nullable MediaType labelIn(Map<String, Collection<String>> headers) {
    Collection<String> values = headers.getOrDefault(HttpHeaders.CONTENT_TYPE, List.of());
    try {
      return values.isEmpty() ? null : MediaType.valueOf(values.iterator().next());
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private Optional<Entry> first(Type type, Predicate<HttpMessageConverter<?>> takes) {
    boolean isSpecial =
        specialists.stream().anyMatch(codec -> codec.canWrite(type, codec.mediaTypes().get(0)));
    for (Entry entry : entries.get()) {
      if (takes.test(entry.converter()) && !(isSpecial && entry.takesAnything())) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }

  /** Its types, such as Protocol Buffers messages, are no use to a converter for any object. */
  private static boolean isSpecialist(BodyCodec codec) {
    return codec.precedence() == BodyCodec.Precedence.FIRST;
  }

  private boolean hasCodecBean(
      @Nullable MediaType label, BiPredicate<BodyCodec, dev.bodywork.MediaType> takes) {
    if (declared.isEmpty() || (label != null && !label.isConcrete())) {
      return false;
    }
    var wanted =
        label == null
            ? dev.bodywork.MediaType.JSON
            : dev.bodywork.MediaType.parse(label.getType() + "/" + label.getSubtype());
    return declared.stream()
        .filter(codec -> codec.mediaTypes().stream().anyMatch(each -> each.includes(wanted)))
        .anyMatch(codec -> takes.test(codec, wanted));
  }
}
