package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Ignores;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the application has said about forms themselves, which wins over the JSON codec. */
public final class Overrides {
  private final Names names;
  private final Scalars scalars;
  private final ClassValue<List<NamedProperty>> byClass =
      new ClassValue<>() {
        @Override
        protected List<NamedProperty> computeValue(Class<?> type) {
          return all(type).filter(each -> isOverridden(each, new HashSet<>())).toList();
        }
      };
  private final ClassValue<List<Property>> stored =
      new ClassValue<>() {
        @Override
        protected List<Property> computeValue(Class<?> type) {
          return Shape.of(type).stream()
              .filter(each -> each.field() != null && !Ignores.isIgnored(each))
              .toList();
        }
      };

  Overrides(Names names, Scalars scalars) {
    this.names = names;
    this.scalars = scalars;
  }

  /** Whether a reply's field of this name is the property's, which is not so once it is renamed. */
  public static boolean isReadAs(NamedProperty each, String name) {
    return !isSkipped(each.property()) && (each.name().isEmpty() || each.name().equals(name));
  }

  static boolean isSkipped(Property property) {
    return Boolean.TRUE.equals(property.annotationValue("dev.bodywork.form.FormField", "skip"));
  }

  /** Those with a name, a skip or a format of their own, or with such a property within them. */
  List<NamedProperty> of(Type type) {
    Class<?> raw = Generics.raw(type);
    return type instanceof ParameterizedType
        ? with(raw, each -> isOverriddenWithin(each.typeIn(type), new HashSet<>()))
        : whole(byClass.get(raw));
  }

  /** As {@link #of}, by the classes of the values, which the declared types may not show. */
  List<NamedProperty> in(Object value) {
    List<Property> holding =
        stored.get(value.getClass()).stream()
            .filter(each -> holds(each, value, Collections.newSetFromMap(new IdentityHashMap<>())))
            .toList();
    return holding.isEmpty()
        ? whole(byClass.get(value.getClass()))
        : with(value.getClass(), each -> holding.contains(each.property()));
  }

  /** Whether more than the name of a property differs from JSON in this object. */
  boolean hasOwnTextIn(NamedProperty each, Object owner) {
    return hasOwnText(each, new HashSet<>())
        || holds(each.property(), owner, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private List<NamedProperty> with(Class<?> type, Predicate<NamedProperty> also) {
    return whole(
        all(type).filter(each -> isOverridden(each, new HashSet<>()) || also.test(each)).toList());
  }

  private boolean holds(Property property, Object owner, Set<Object> seen) {
    try {
      return isOverriddenValue(Holders.present(property.get(owner)), seen);
    } catch (IllegalArgumentException closedToUs) {
      return false;
    }
  }

  private boolean isOverriddenValue(@Nullable Object value, Set<Object> seen) {
    if (value == null || Values.isJsonTree(value.getClass()) || !seen.add(value)) {
      return false;
    }
    Object content = value instanceof Map<?, ?> map ? map.values() : value;
    if (scalars.isRegistered(value.getClass())) {
      return true;
    } else if (content instanceof Collection<?> || content instanceof Object[]) {
      Collection<?> all =
          content instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) content;
      return all.stream().anyMatch(each -> isOverriddenValue(Holders.present(each), seen));
    }
    return !byClass.get(value.getClass()).isEmpty()
        || stored.get(value.getClass()).stream().anyMatch(each -> holds(each, value, seen));
  }

  NamedProperty named(Property property, String name) {
    return names.named(property, List.of(name));
  }

  /** The codec scatters the members of an unwrapped object, so that none can be overridden. */
  private static List<NamedProperty> whole(List<NamedProperty> overridden) {
    String unwrapped = "com.fasterxml.jackson.annotation.JsonUnwrapped";
    for (NamedProperty each : overridden) {
      if (Boolean.TRUE.equals(each.property().annotationValue(unwrapped, "enabled"))) {
        throw new IllegalArgumentException(
            ("under likeJson, %s cannot be @JsonUnwrapped and also have names, skips or formats for"
                    + " forms. Say those to the JSON codec.")
                .formatted(each.property()));
      }
    }
    return overridden;
  }

  /** The name is empty unless an annotation for forms gives one. */
  private Stream<NamedProperty> all(Class<?> type) {
    return Shape.of(type).stream()
        .map(each -> named(each, Names.given(each, Names.Source.FORMS).findFirst().orElse("")));
  }

  private boolean isOverridden(NamedProperty each, Set<Class<?>> seen) {
    return !each.name().isEmpty() || isSkipped(each.property()) || hasOwnText(each, seen);
  }

  private boolean hasOwnText(NamedProperty each, Set<Class<?>> seen) {
    Type declared = each.boxing() != null ? each.rawType() : each.property().type();
    return each.format() != null || isOverriddenWithin(declared, seen);
  }

  private boolean isOverriddenWithin(Type declared, Set<Class<?>> seen) {
    Class<?> raw = Generics.raw(declared);
    Type inner = Map.class.isAssignableFrom(raw) ? Generics.argument(declared, Map.class, 1) : null;
    inner = inner != null ? inner : Targets.within(declared);
    Type[] arguments =
        declared instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()
            : new Type[0];
    if (scalars.isRegistered(raw)
        || (inner == null
            && Stream.of(arguments).anyMatch(each -> isOverriddenWithin(each, seen)))) {
      return true;
    } else if (!Generics.isPlatform(raw) && !raw.isArray() && !seen.add(raw)) {
      return false;
    }
    return inner != null
        ? isOverriddenWithin(inner, seen)
        : all(raw).anyMatch(each -> isOverridden(each, seen));
  }
}
