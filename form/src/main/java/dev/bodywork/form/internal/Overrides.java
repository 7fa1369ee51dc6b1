package dev.bodywork.form.internal;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Property;
import dev.bodywork.internal.model.Shape;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the application has said about forms themselves, which wins over the JSON codec. */
public final class Overrides {
  private final Names names;
  private final Scalars scalars;
  private final ClassValue<List<NamedProperty>> byClass =
      new ClassValue<>() {
        @Override
        protected List<NamedProperty> computeValue(Class<?> type) {
          List<NamedProperty> found =
              all(type).filter(each -> isOverridden(each, new HashSet<>())).toList();
          found.forEach(each -> requireWhole(each.property()));
          return found;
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
  List<NamedProperty> of(Class<?> type) {
    return byClass.get(type);
  }

  NamedProperty named(Property property, String name) {
    return names.named(property, List.of(name));
  }

  /** Whether more than the property's name differs from JSON. */
  boolean hasOwnText(NamedProperty property) {
    return hasOwnText(property, new HashSet<>());
  }

  /** The codec scatters the members of an unwrapped object, so that none can be overridden. */
  private static void requireWhole(Property property) {
    String unwrapped = "com.fasterxml.jackson.annotation.JsonUnwrapped";
    if (Boolean.TRUE.equals(property.annotationValue(unwrapped, "enabled"))) {
      throw new IllegalArgumentException(
          ("under likeJson, %s cannot be @JsonUnwrapped and also have names, skips or formats for"
                  + " forms. Say those to the JSON codec.")
              .formatted(property));
    }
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
    if (scalars.isRegistered(raw)) {
      return true;
    } else if (!Generics.isPlatform(raw) && !raw.isArray() && !seen.add(raw)) {
      return false;
    }
    return inner != null
        ? isOverriddenWithin(inner, seen)
        : all(raw).anyMatch(each -> isOverridden(each, seen));
  }
}
