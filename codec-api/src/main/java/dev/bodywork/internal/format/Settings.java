package dev.bodywork.internal.format;

import dev.bodywork.CodecExtension;
import dev.bodywork.Limit;
import dev.bodywork.ProgressListener;
import feign.Response;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the machinery knows of one {@code Codecs}.
 *
 * @param excluded the types that are left to the builder's own encoder and decoder
 * @param assumesStreaming whether the user promised that a hidden client streams
 * @param buffersBodies whether every request body is held in memory
 * @param optIn the methods that the user picked; null in the default mode, which takes all
 */
public record Settings(
    Formats formats,
    Binaries binaries,
    List<CodecExtension> extensions,
    Map<Limit, Long> limits,
    Predicate<Type> excluded,
    Function<Response, ProgressListener> downloadListeners,
    boolean assumesStreaming,
    boolean buffersBodies,
    @Nullable Predicate<Method> optIn) {

  public long limit(Limit limit) {
    Long value = limits.get(limit);
    return value == null ? limit.defaultValue() : value;
  }

  public boolean excludes(Type type) {
    return excluded.test(type);
  }

  /** Whether an extension makes the body of this method. */
  public boolean extensionHandles(Method method) {
    return extensions.stream().anyMatch(extension -> extension.handles(method));
  }
}
