package dev.bodywork.internal.plan;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rules for the arguments of one method that go into its URL or headers. */
@FunctionalInterface
public interface ArgumentRewrite {
  /** What replaces the argument at each index, of those that are replaced. */
  Map<Integer, UnaryOperator<@Nullable Object>> replacements();
}
