package dev.bodywork.tck.internal.value;

import feign.Types;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a sample from a tree: the reverse of {@link Trees#of}. */
public final class Binder {
  private Binder() {}

  /** Throws an unchecked exception if the tree does not fit. Unknown names are ignored. */
  public static @Nullable Object bind(@Nullable Object tree, Type type) {
    Class<?> raw = Types.getRawType(type);
    Scalar scalar = Scalar.of(raw);
    if (raw == Optional.class) {
      return Optional.ofNullable(bind(tree, Trees.contentOf(type)));
    } else if (tree == null || raw == Object.class) {
      return scalar != null && raw.isPrimitive() ? scalar.edges().get(0) : tree;
    } else if (scalar != null) {
      if (tree instanceof Map || tree instanceof List) {
        throw new IllegalArgumentException(Shown.value(tree) + " is no " + raw.getSimpleName());
      }
      return scalar.parse(Trees.text(tree));
    } else if (raw == Map.class) {
      Type keys = ((ParameterizedType) type).getActualTypeArguments()[0];
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) tree)
          .forEach((key, each) -> map.put(bind(key, keys), bind(each, Trees.contentOf(type))));
      return map;
    } else if (!Members.isSampleType(raw)) {
      List<@Nullable Object> elements = new ArrayList<>();
      ((List<?>) tree).forEach(each -> elements.add(bind(each, Trees.contentOf(type))));
      return Trees.sequence(raw, elements);
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Members.typesOf(type)
        .forEach((name, member) -> members.put(name, bind(((Map<?, ?>) tree).get(name), member)));
    return Members.make(raw, members);
  }
}
