package dev.bodywork.internal.plan;

import dev.bodywork.internal.feign.ClassFiles;
import dev.bodywork.internal.feign.FeignDefaults;
import dev.bodywork.internal.feign.Wrappers;
import dev.bodywork.internal.model.Generics;
import feign.codec.Decoder;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A decoder that the user put on the builder. */
public final class UserDecoder {
  /** The packages of reactive libraries. Their types stand for a value, and are not one. */
  private static final List<String> REACTIVE =
      List.of(
          "org.reactivestreams.",
          "reactor.",
          "io.reactivex.",
          "rx.",
          "io.smallrye.mutiny.",
          "kotlinx.coroutines.");

  private final Decoder decoder;
  private final Map<Class<?>, Boolean> unwrapped = new ConcurrentHashMap<>();

  private UserDecoder(Decoder decoder) {
    this.decoder = decoder;
  }

  /** Null for Feign's own. */
  public static @Nullable UserDecoder of(Decoder builders) {
    return FeignDefaults.isStock(builders) ? null : new UserDecoder(builders);
  }

  public Decoder decoder() {
    return decoder;
  }

  /**
   * Whether the type is a wrapper that this decoder fills, such as a {@code Mono} or a generated
   * {@code ApiResponse}. A codec would take it for the body. Feign's decoders do not say what they
   * take, but one that knows a wrapper must name its class.
   */
  boolean unwraps(Type type) {
    return type instanceof ParameterizedType
        && unwrapped.computeIfAbsent(Generics.raw(type), this::isWrapper);
  }

  private boolean isWrapper(Class<?> raw) {
    if (Generics.isPlatform(raw)) {
      return Future.class.isAssignableFrom(raw) || raw == CompletionStage.class;
    }
    return REACTIVE.stream().anyMatch(raw.getName()::startsWith)
        || Wrappers.chain(decoder, Decoder.class).stream()
            .anyMatch(each -> ClassFiles.mentions(each.getClass(), raw));
  }
}
