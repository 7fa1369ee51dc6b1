package dev.bodywork.tck;

import dev.bodywork.tck.internal.value.Binder;
import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Trees;
import feign.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The fields of a form or multipart reply, gathered by their names and bound to a type. */
final class FieldTree {
  private static final Pattern STEP = Pattern.compile("[^.\\[\\]]+");

  private final Type type;
  private final Map<Object, FieldTree> children = new TreeMap<>();
  private final List<Object> values = new ArrayList<>();

  FieldTree(Type type) {
    this.type = type;
  }

  void add(String name, Object value) {
    boolean keyed =
        Types.getRawType(type) == Map.class
            && !Members.isSampleType(Types.getRawType(Trees.contentOf(type)));
    FieldTree node = this;
    for (String step :
        keyed ? List.of(name) : STEP.matcher(name).results().map(each -> each.group()).toList()) {
      node = node.child(step);
    }
    node.values.add(value);
  }

  Object bind() {
    return Binder.bind(tree(), type);
  }

  private FieldTree child(String step) {
    Class<?> raw = Types.getRawType(type);
    Type inner = isSequence() || raw == Map.class ? Trees.contentOf(type) : Object.class;
    Type known =
        Members.isSampleType(raw) ? Members.typesOf(type).getOrDefault(step, inner) : inner;
    return children.computeIfAbsent(
        isSequence() ? (Object) Integer.valueOf(step) : step, first -> new FieldTree(known));
  }

  private Object tree() {
    if (isSequence()) {
      List<Object> elements = new ArrayList<>();
      values.forEach(each -> elements.addAll(each instanceof List<?> list ? list : List.of(each)));
      children.values().forEach(each -> elements.add(each.tree()));
      return elements;
    } else if (values.size() > 1 && type != Object.class) {
      throw new IllegalArgumentException("one value is wanted, not " + values);
    }
    Map<Object, Object> members = new LinkedHashMap<>();
    children.forEach((name, child) -> members.put(name, child.tree()));
    return values.isEmpty() ? members : values.get(0);
  }

  private boolean isSequence() {
    Class<?> raw = Types.getRawType(type);
    return Collection.class.isAssignableFrom(raw) || (raw.isArray() && raw != byte[].class);
  }
}
