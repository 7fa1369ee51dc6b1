package dev.bodywork.jaxb;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** What JAXB binds within an element of one Java type. Unchanged once its {@link Model} is made. */
final class Layout {
  final Class<?> type;
  final Names elements = new Names();
  final Names attributes = new Names();

  /** What takes the element's text. */
  @Nullable Slot text;

  /** Whether it takes elements of any name, and text among them. */
  boolean isOpen;

  /** Whether those elements are bound to the classes that declare their names. */
  boolean bindsKnownElements;

  boolean takesAnyAttribute;

  Layout(Class<?> type) {
    this.type = type;
  }

  /** Whether the element is text and no more, so that an empty one stands for null. */
  boolean isScalar() {
    return text != null && attributes.count == 0 && !takesAnyAttribute;
  }

  boolean takesNothing() {
    return text == null && elements.count == 0 && attributes.count == 0 && !isOpen;
  }

  /**
   * A place for an element, an attribute or text.
   *
   * @param layout of an element
   * @param scalar of an attribute or text
   * @param repeats whether there may be several: elements, or words of a text
   * @param takesNil whether JAXB itself heeds {@code xsi:nil}
   * @param hasDefault whether JAXB fills in an empty element
   */
  record Slot(
      @Nullable Layout layout,
      @Nullable Scalar scalar,
      boolean repeats,
      boolean takesNil,
      boolean hasDefault) {
    static Slot of(Layout layout, boolean repeats) {
      return new Slot(layout, null, repeats, true, false);
    }

    static Slot of(Scalar scalar, boolean isList) {
      return new Slot(null, scalar, isList, false, false);
    }
  }

  /**
   * A slot under its name.
   *
   * @param index counts from zero within its layout
   */
  record Named(QName name, int index, Slot slot) {}

  /** Slots by local name, so that a name in another namespace is noticed. */
  static final class Names {
    private final Map<String, List<Named>> byLocalName = new HashMap<>();
    private int count;

    void add(QName name, Slot slot) {
      byLocalName
          .computeIfAbsent(name.getLocalPart(), local -> new ArrayList<>())
          .add(new Named(name, count++, slot));
    }

    /** The slot of that name, else one of that local name, else null. */
    @Nullable Named nearest(String namespace, String local) {
      List<Named> alike = byLocalName.get(local);
      if (alike == null) {
        return null;
      }
      for (int i = alike.size() - 1; i > 0; i--) {
        if (alike.get(i).name().getNamespaceURI().equals(namespace)) {
          return alike.get(i);
        }
      }
      return alike.get(0);
    }
  }
}
