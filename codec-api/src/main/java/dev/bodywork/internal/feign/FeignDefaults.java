package dev.bodywork.internal.feign;

import feign.Client;
import feign.Contract;
import feign.Feign;
import feign.Request;
import feign.codec.Decoder;
import feign.codec.Encoder;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises Feign's own defaults, by name, as the classes differ between releases of Feign 13. */
public final class FeignDefaults {
  private static final Set<String> CLASSES =
      Set.of(
          "feign.Client$Default",
          "feign.DefaultClient",
          "feign.AsyncClient$Default",
          "feign.DefaultAsyncClient",
          "feign.Contract$Default",
          "feign.DefaultContract",
          "feign.codec.Encoder$Default",
          "feign.codec.DefaultEncoder",
          "feign.codec.Decoder$Default",
          "feign.codec.DefaultDecoder");

  private FeignDefaults() {}

  public static boolean isStock(Encoder encoder) {
    return isStock(encoder, Encoder.class);
  }

  public static boolean isStock(Decoder decoder) {
    return isStock(decoder, Decoder.class);
  }

  public static boolean isStock(Contract contract) {
    return isExactly(contract);
  }

  /** Feign's metrics only pass a body on. Any other wrapper may have work of its own to do. */
  private static boolean isStock(Object coder, Class<?> kind) {
    if (!isMeter(coder.getClass())) {
      return isExactly(coder);
    }
    List<?> measured = Wrappers.delegates(coder, List.of(kind));
    return !measured.isEmpty() && measured.stream().allMatch(each -> isStock(each, kind));
  }

  /** Whether the class is one of Feign's own for metrics. */
  public static boolean isMeter(Class<?> type) {
    return type.getName().startsWith("feign.micrometer.")
        || type.getName().startsWith("feign.metrics");
  }

  /** Whether the caller is within such a class. A capability is not shown those that come later. */
  public static boolean isMeterCalling() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getDeclaringClass)
                    .takeWhile(type -> !Feign.class.isAssignableFrom(type))
                    .anyMatch(FeignDefaults::isMeter));
  }

  public static boolean isExactly(Object component) {
    return CLASSES.contains(component.getClass().getName());
  }

  /** Feign's class that sends for this client; null if the client has its own way to send. */
  public static @Nullable Class<?> senderOf(Object client) {
    if (!(client instanceof Client)) {
      return null;
    }
    try {
      Class<?> sender =
          client
              .getClass()
              .getMethod("execute", Request.class, Request.Options.class)
              .getDeclaringClass();
      return CLASSES.contains(sender.getName()) ? sender : null;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
