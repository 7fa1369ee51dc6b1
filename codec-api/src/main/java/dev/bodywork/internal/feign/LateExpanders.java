package dev.bodywork.internal.feign;

import feign.MethodMetadata;
import feign.Param;
import java.lang.reflect.Constructor;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A method's expanders, with more added at the last moment. Other contracts may still change them
 * by key; Feign, which comes after them all, is the first to list them.
 */
public final class LateExpanders extends AbstractMap<Integer, Param.Expander> {
  private final MethodMetadata method;
  private final @Nullable Map<Integer, Param.Expander> declared;
  private final Consumer<Map<Integer, Param.Expander>> addition;
  private final Map<Integer, Param.Expander> expanders;
  private @Nullable Map<Integer, Param.Expander> complete;

  private LateExpanders(MethodMetadata method, Consumer<Map<Integer, Param.Expander>> addition) {
    this.method = method;
    this.addition = addition;
    this.declared = method.indexToExpander();
    this.expanders = declared == null ? instances(method) : declared;
  }

  /**
   * Puts these in the method's place.
   *
   * @param addition changes a copy of the expanders, while the method shows its own
   */
  public static void install(
      MethodMetadata method, Consumer<Map<Integer, Param.Expander>> addition) {
    method.indexToExpander(new LateExpanders(method, addition));
  }

  @Override
  public Set<Map.Entry<Integer, Param.Expander>> entrySet() {
    if (complete == null) {
      complete = new LinkedHashMap<>(expanders);
      boolean unchanged = expanders.keySet().equals(method.indexToExpanderClass().keySet());
      method.indexToExpander(declared == null && unchanged ? null : expanders);
      addition.accept(complete);
      method.indexToExpander(this);
    }
    return complete.entrySet();
  }

  @Override
  public Param.@Nullable Expander get(Object index) {
    return expanders.get(index);
  }

  @Override
  public boolean containsKey(Object index) {
    return expanders.containsKey(index);
  }

  @Override
  public Param.@Nullable Expander put(Integer index, Param.Expander expander) {
    if (complete != null) {
      complete.put(index, expander);
    }
    return expanders.put(index, expander);
  }

  @Override
  public Param.@Nullable Expander remove(Object index) {
    if (complete != null) {
      complete.remove(index);
    }
    return expanders.remove(index);
  }

  /** Feign makes these itself only for a method that has no instances. */
  private static Map<Integer, Param.Expander> instances(MethodMetadata method) {
    Map<Integer, Param.Expander> instances = new LinkedHashMap<>();
    method.indexToExpanderClass().forEach((index, type) -> instances.put(index, create(type)));
    return instances;
  }

  public static Param.Expander create(Class<? extends Param.Expander> type) {
    try {
      Constructor<? extends Param.Expander> constructor = type.getDeclaredConstructor();
      constructor.trySetAccessible();
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot create " + type, e);
    }
  }
}
