package dev.bodywork.form;

import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.form.internal.Bounds;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.LikeJson;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Targets;
import dev.bodywork.form.internal.WireValues;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Builds a map, record or bean from the pairs of one reply. Unknown names are ignored. */
sealed class FormBinder permits JsonBinder {
  private static final Type UNTYPED_MAP = Generics.of(Map.class, String.class, Object.class);
  private static final Type UNTYPED_LIST = Generics.of(List.class, Object.class);
  private static final int LONGEST_LONG = 18;

  final Rules rules;
  final Content reply;
  private final Codecs codecs;
  private int depth;

  // A few bytes can ask for a nested map or a gap in a list, so the totals are bounded too.
  private long containers;
  private long gaps;

  FormBinder(Rules rules, Content reply) {
    this.rules = rules;
    this.reply = reply;
    this.codecs = reply.codecs();
  }

  static Object read(Content reply, Type type, Rules rules) throws IOException {
    LikeJson json = rules.json();
    FormBinder binder =
        json == null ? new FormBinder(rules, reply) : new JsonBinder(rules, json, reply);
    Type wanted = Generics.raw(type) == Object.class ? UNTYPED_MAP : type;
    return binder.container(UrlEncodedInput.parse(reply), wanted);
  }

  final @Nullable Object field(List<Pair> pairs, Type type) throws LimitException {
    Pair first = pairs.get(0);
    try {
      return value(pairs, type);
    } catch (RuntimeException e) {
      throw FieldException.at(first.path(), e);
    }
  }

  @Nullable Object value(List<Pair> pairs, Type type) throws LimitException {
    Class<?> raw = Generics.raw(type);
    Type held = Holders.content(type);
    if (held != null) {
      return Holders.of(raw, value(pairs, held));
    } else if (raw == Object.class) {
      return untyped(pairs);
    } else if (isScalar(raw)) {
      return scalar(pairs, raw);
    }
    Type element = Targets.elementOf(type);
    if (element != null) {
      return Containers.collect(elements(pairs, element).iterator(), type);
    }
    if (pairs.stream().anyMatch(pair -> pair.isLeaf() && !pair.value().isEmpty())) {
      return id(pairs, raw);
    }
    pairs.removeIf(Pair::isLeaf);
    if (pairs.isEmpty()) {
      return null;
    }
    Bounds.require(codecs, Limit.FORM_FIELDS, ++containers);
    return container(pairs, type);
  }

  final boolean isScalar(Class<?> type) {
    return rules.scalars().reads(type) || rules.scalars().writes(type);
  }

  /** Longer names, such as {@code a.b} beside {@code a}, are unknown fields to a scalar. */
  private @Nullable Object scalar(List<Pair> pairs, Class<?> type) {
    pairs.removeIf(pair -> !pair.isLeaf());
    if (pairs.size() > 1) {
      throw Targets.repeated(pairs.get(0).path(), pairs.size(), type);
    }
    return pairs.isEmpty() ? null : rules.scalars().parse(pairs.get(0).value(), type);
  }

  private Object id(List<Pair> pairs, Class<?> type) {
    List<Pair> texts = pairs.stream().filter(Pair::isLeaf).toList();
    Object id = WireValues.parse(texts.get(0).value(), type, rules.scalars());
    if (texts.size() > 1) {
      throw Targets.repeated(texts.get(0).path(), texts.size(), type);
    }
    return id;
  }

  private @Nullable Object untyped(List<Pair> pairs) throws LimitException {
    Pair first = pairs.get(0);
    if (pairs.size() == 1 && first.at() == first.name().length()) {
      return first.value();
    }
    if (pairs.stream().allMatch(pair -> pair.isLeaf() || hasIndex(pair))) {
      return value(pairs, UNTYPED_LIST);
    }
    if (pairs.stream().anyMatch(Pair::isLeaf)) {
      throw new IllegalArgumentException(
          "it has both a value and fields within it. Read the form as a Map<String, String>.");
    }
    return value(pairs, UNTYPED_MAP);
  }

  private Object container(List<Pair> pairs, Type type) throws LimitException {
    Bounds.require(codecs, Limit.DEPTH, ++depth);
    boolean isMap = Map.class.isAssignableFrom(Generics.raw(type));
    Object container = isMap ? map(pairs, type) : object(pairs, type);
    depth--;
    return container;
  }

  Object object(List<Pair> pairs, Type type) throws LimitException {
    Map<NamedProperty, List<Pair>> groups = new LinkedHashMap<>();
    for (NamedProperty property : rules.names().of(Generics.raw(type))) {
      for (String name : property.names()) {
        List<Pair> group = beyond(pairs, name);
        if (!group.isEmpty()) {
          groups.put(property, group);
          break;
        }
      }
    }
    release(pairs);
    Map<Property, @Nullable Object> values = new LinkedHashMap<>();
    for (Map.Entry<NamedProperty, List<Pair>> group : groups.entrySet()) {
      NamedProperty each = group.getKey();
      values.put(each.property(), each.bare(field(group.getValue(), each.typeIn(type))));
    }
    return Targets.object(Generics.raw(type), values);
  }

  private static List<Pair> beyond(List<Pair> pairs, String name) {
    List<Pair> group = new ArrayList<>();
    for (Pair pair : pairs) {
      Pair beyond = pair.beyond(name);
      if (beyond != null) {
        group.add(beyond);
      }
    }
    return group;
  }

  private Object map(List<Pair> pairs, Type type) throws LimitException {
    Type valueType = Generics.argument(type, Map.class, 1);
    Type element = Targets.elementOf(valueType);
    boolean flat = isScalar(Generics.raw(element == null ? valueType : element));
    Map<String, List<Pair>> groups = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Pair.Step step = flat ? pair.lastStep() : pair.step();
      groups.computeIfAbsent(step.key(), key -> new ArrayList<>(1)).add(step.rest());
    }
    release(pairs);
    Map<Object, @Nullable Object> map = emptyMap(type);
    for (var each = groups.entrySet().iterator(); each.hasNext(); each.remove()) {
      Map.Entry<String, List<Pair>> group = each.next();
      String name = group.getKey();
      Targets.put(map, name, key(name, type), field(group.getValue(), valueType));
    }
    return map;
  }

  Map<Object, @Nullable Object> emptyMap(Type type) {
    return Containers.map(type).get();
  }

  @Nullable Object key(String name, Type mapType) {
    return Targets.key(name, mapType, rules, reply);
  }

  /** Those with an index take their places, and those with none follow in order. */
  final List<@Nullable Object> elements(List<Pair> pairs, Type type) throws LimitException {
    TreeMap<Long, List<Pair>> indexed = new TreeMap<>();
    List<Pair> repeated = new ArrayList<>();
    for (Pair pair : pairs) {
      if (pair.isLeaf()) {
        repeated.add(new Pair(pair.name(), pair.value(), pair.name().length()));
      } else {
        Pair.Step step = pair.step();
        indexed.computeIfAbsent(index(step.key()), index -> new ArrayList<>(1)).add(step.rest());
      }
    }
    release(pairs);
    List<@Nullable Object> elements = new ArrayList<>();
    if (!indexed.isEmpty()) {
      Bounds.require(codecs, Limit.FORM_FIELDS, ++containers);
      Bounds.require(codecs, Limit.DEPTH, ++depth);
      while (!indexed.isEmpty()) {
        Map.Entry<Long, List<Pair>> group = indexed.pollFirstEntry();
        long gap = group.getKey() - elements.size();
        gaps += gap;
        Bounds.require(codecs, Limit.LIST_INDEX, gaps);
        elements.addAll(Collections.nCopies(Math.toIntExact(gap), null));
        elements.add(field(group.getValue(), type));
      }
      depth--;
    }
    for (Pair pair : repeated) {
      elements.add(value(new ArrayList<>(List.of(pair)), type));
    }
    return elements;
  }

  private long index(String key) throws LimitException {
    if (!isIndex(key)) {
      throw new IllegalArgumentException("it is a list, and a name within it is not an index.");
    }
    long index = key.length() > LONGEST_LONG ? Long.MAX_VALUE : Long.parseLong(key);
    Bounds.require(codecs, Limit.LIST_INDEX, index);
    return index;
  }

  private static boolean hasIndex(Pair pair) {
    return pair.name().charAt(pair.at()) == '[' && isIndex(pair.step().key());
  }

  private static boolean isIndex(String key) {
    return !key.isEmpty() && key.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Without this, each level of a deep name would hold its own copy of every pair. */
  static void release(List<Pair> pairs) {
    pairs.clear();
    if (pairs instanceof ArrayList<Pair> list) {
      list.trimToSize();
    }
  }
}
