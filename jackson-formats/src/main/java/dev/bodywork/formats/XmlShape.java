package dev.bodywork.formats;

import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Member;
import dev.bodywork.json.internal.Sequences;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** What Jackson expects within an element of one type, as far as that is certain. */
final class XmlShape {
  static final XmlShape ANYTHING = new XmlShape(false);
  static final XmlShape TEXT = new XmlShape(false);

  /** A generic type can nest itself without end. */
  private static final int MOST_TYPES = 1000;

  /** Whether a second element for the same property would replace the first. */
  private final boolean isOne;

  final Map<String, Property> properties = new HashMap<>();
  private @Nullable XmlShape items;

  /**
   * A property's place.
   *
   * @param bit its own among the first 64 properties that hold one value; else zero
   */
  record Property(XmlShape shape, long bit) {}

  private XmlShape(boolean isOne) {
    this.isOne = isOne;
  }

  static XmlShape of(Type type, Binding binding) {
    return of(type, binding, new HashMap<>());
  }

  private static XmlShape of(Type declared, Binding binding, Map<Type, XmlShape> known) {
    Type type = Optionals.contentType(declared);
    Class<?> raw = Generics.raw(type);
    if (isText(raw)) {
      return TEXT;
    } else if (known.containsKey(type) || known.size() > MOST_TYPES) {
      return known.getOrDefault(type, ANYTHING);
    }
    Type item = Sequences.isSequence(type) ? Generics.element(type) : null;
    List<Member> members = item == null ? binding.membersRead(type) : List.of();
    XmlShape shape = new XmlShape(!members.isEmpty() || raw.isEnum());
    known.put(type, shape);
    shape.items = item == null ? null : of(item, binding, known);
    for (Member member : members) {
      boolean isPlain =
          member.field() != null && !member.field().isAnnotationPresent(JsonDeserialize.class);
      XmlShape own = isPlain ? of(member.type(), binding, known) : ANYTHING;
      int index = shape.properties.size();
      long bit = (own == TEXT || own.isOne) && index < Long.SIZE ? 1L << index : 0;
      shape.properties.put(member.name(), new Property(own, bit));
    }
    return shape;
  }

  private static boolean isText(Class<?> raw) {
    return raw.isPrimitive()
        || raw == String.class
        || raw == Boolean.class
        || (Generics.isPlatform(raw) && Number.class.isAssignableFrom(raw))
        || TextForm.of(raw) != null;
  }

  /** The shape of a child that is no property. A list's element is a wrapper, or else an item. */
  XmlShape other(String name) {
    return items == null || items.properties.containsKey(name) ? ANYTHING : items;
  }
}
