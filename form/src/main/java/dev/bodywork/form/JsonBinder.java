package dev.bodywork.form;

import dev.bodywork.Content;
import dev.bodywork.LimitException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.JsonNames;
import dev.bodywork.form.internal.LikeJson;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Overrides;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Targets;
import dev.bodywork.internal.model.Copies;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the pairs of a reply the shape of JSON, for the JSON codec to make objects and scalars. */
final class JsonBinder extends FormBinder {
  private final LikeJson json;

  /** Whether the values being made are a tree for the codec, and not the caller's own. */
  private boolean inTree;

  JsonBinder(Rules rules, LikeJson json, Content reply) {
    super(rules, reply);
    this.json = json;
  }

  @Override
  @Nullable Object value(List<Pair> pairs, Type type) throws LimitException {
    Class<?> raw = Generics.raw(type);
    Type held = Holders.content(type);
    if (held != null) {
      return inTree ? value(pairs, held) : super.value(pairs, type);
    }
    Type element = raw == byte[].class ? null : Targets.elementOf(type);
    if (element != null) {
      return inTree ? elements(pairs, element) : super.value(pairs, type);
    }
    boolean isText = raw != Object.class && pairs.stream().allMatch(Pair::isLeaf);
    if (isText && (inTree || json.takes(raw))) {
      if (pairs.size() > 1) {
        throw Targets.repeated(pairs.get(0).path(), pairs.size(), raw);
      }
      Object literal = json.literal(pairs.get(0).value(), raw);
      return inTree ? literal : json.read(literal, type, reply);
    }
    return super.value(pairs, inTree && isScalar(raw) ? Object.class : type);
  }

  @Override
  Map<Object, @Nullable Object> emptyMap(Type type) {
    return inTree ? new LinkedHashMap<>() : super.emptyMap(type);
  }

  @Override
  @Nullable Object key(String name, Type mapType) {
    return inTree ? name : super.key(name, mapType);
  }

  @Override
  Object object(List<Pair> pairs, Type type) throws LimitException {
    JsonNames names = json.namesOf(type);
    Map<Property, @Nullable Object> own = new LinkedHashMap<>();
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    boolean outermost = !inTree;
    for (Map.Entry<String, List<Pair>> group : byName(pairs, names.dotted()).entrySet()) {
      String name = group.getKey();
      NamedProperty each = names.overridden(name);
      inTree = each == null;
      if (each == null) {
        members.put(name, field(group.getValue(), names.typeOf(name)));
      } else if (Overrides.isReadAs(each, name)) {
        own.put(each.property(), each.bare(field(group.getValue(), each.typeIn(type))));
      }
    }
    inTree = !outermost;
    return outermost ? Copies.completed(json.readObject(members, type, reply), own) : members;
  }

  private static Map<String, List<Pair>> byName(List<Pair> pairs, List<String> dotted) {
    Map<String, List<Pair>> groups = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Pair.Step step = pair.step();
      for (String name : dotted) {
        Pair beyond = pair.beyond(name);
        if (beyond != null && name.length() > step.key().length()) {
          step = new Pair.Step(name, beyond);
        }
      }
      groups.computeIfAbsent(step.key(), key -> new ArrayList<>(1)).add(step.rest());
    }
    release(pairs);
    return groups;
  }
}
