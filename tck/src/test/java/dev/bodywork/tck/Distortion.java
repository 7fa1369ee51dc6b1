package dev.bodywork.tck;

import dev.bodywork.tck.internal.value.Members;
import dev.bodywork.tck.internal.value.Trees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A change to each value of one class, at any depth, and the rule that must find it. */
record Distortion(String rule, String name, UnaryOperator<Object> change) {
  static <T> Distortion of(String rule, String name, Class<T> type, Function<T, ?> change) {
    return new Distortion(rule, name, deep(type, change));
  }

  static List<Distortion> all() {
    return Stream.of(
            Distortions.ofText(),
            Distortions.ofNumbers(),
            Distortions.ofTimes(),
            Distortions.ofContainers())
        .flatMap(List::stream)
        .toList();
  }

  static void addTo(Map<String, Specimen> faults) {
    all().forEach(each -> faults.putIfAbsent(each.rule, Saboteur.JSON.value(each.change)));
  }

  static <T> UnaryOperator<Object> deep(Class<T> type, Function<T, ?> change) {
    return value ->
        rebuilt(value, each -> type.isInstance(each) ? change.apply(type.cast(each)) : each);
  }

  private static Object rebuilt(Object value, UnaryOperator<Object> change) {
    Object copy = value;
    if (value == null) {
      return null;
    } else if (value instanceof Optional<?> optional) {
      copy = optional.map(each -> rebuilt(each, change));
    } else if (Trees.isSequence(value)) {
      copy =
          Trees.sequence(
              value.getClass(),
              Trees.elements(value).stream().map(each -> rebuilt(each, change)).toList());
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, Object> entries = new LinkedHashMap<>(map);
      entries.replaceAll((key, each) -> rebuilt(each, change));
      copy = entries;
    } else if (Members.isSample(value)) {
      Map<String, Object> members = Members.of(value);
      members.replaceAll((name, each) -> rebuilt(each, change));
      copy = Members.make(value.getClass(), members);
    }
    return change.apply(copy);
  }
}
