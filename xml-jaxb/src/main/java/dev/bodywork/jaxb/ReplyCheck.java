package dev.bodywork.jaxb;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_URI;

import dev.bodywork.jaxb.Layout.Named;
import dev.bodywork.jaxb.Layout.Slot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Follows a reply through the {@link Model}, one step ahead of JAXB, and refuses what JAXB would
 * guess at or lose. An element that stands for null is kept from JAXB, which would make up a value.
 */
final class ReplyCheck extends XMLFilterImpl {
  private static final Attributes NONE = new AttributesImpl();

  private final Model model;
  private final @Nullable Class<?> declared;
  private final QName usualRoot;
  private final boolean anyConstant;
  private final List<QName> prefixes = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable Element current;

  /** How deep the reader is within an element that JAXB ignores or does not convert. */
  private int unchecked;

  /**
   * @param declared the class that takes any root; null if the root's name picks the class
   */
  ReplyCheck(
      XMLReader parent,
      Model model,
      @Nullable Class<?> declared,
      QName usualRoot,
      boolean anyConstant) {
    super(parent);
    this.model = model;
    this.declared = declared;
    this.usualRoot = usualRoot;
    this.anyConstant = anyConstant;
  }

  @Override
  public void startPrefixMapping(String prefix, String namespace) throws SAXException {
    prefixes.add(new QName(namespace, prefix));
    super.startPrefixMapping(prefix, namespace);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    prefixes.remove(prefixes.size() - 1);
    super.endPrefixMapping(prefix);
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    Element parent = current;
    Slot slot = null;
    if (unchecked == 0) {
      slot = parent == null ? root(new QName(namespace, local)) : parent.child(namespace, local);
    }
    if (slot == null || (slot.takesNil() && isNil(attributes))) {
      unchecked++;
      if (parent == null || parent.held == null) {
        super.startElement(namespace, local, name, attributes);
      }
      return;
    }
    Element element = new Element(parent, name, slot, layout(slot, attributes));
    current = element;
    text.setLength(0);
    Attributes checked = attributes.getLength() == 0 ? NONE : element.attributes(attributes);
    if (element.mayBeNull()) {
      element.held = checked == NONE ? NONE : new AttributesImpl(checked);
    } else {
      super.startElement(namespace, local, name, checked);
    }
  }

  @Override
  public void characters(char[] letters, int start, int length) throws SAXException {
    Element element = current;
    if (element != null && element.layout.text != null) {
      element.hasText |= !isBlank(letters, start, length);
    } else if (element != null && unchecked == 0 && !element.hasText) {
      element.hasText = !isBlank(letters, start, length);
    }
    if (element == null || element.checkedText == null) {
      super.characters(letters, start, length);
    } else if (unchecked == 0) {
      text.append(letters, start, length);
    }
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    Element element = current;
    if (unchecked > 0 || element == null) {
      unchecked--;
      if (element == null || element.held == null) {
        super.endElement(namespace, local, name);
      }
      return;
    }
    current = element.parent;
    element.requireNothingLost(namespace, local);
    Slot value = element.checkedText;
    String read = value == null ? "" : text.toString();
    boolean isDefault = read.isEmpty() && element.slot.hasDefault();
    if (element.held != null) {
      if (element.isNil || (value != null && !isDefault && isAbsent(value, read))) {
        return;
      }
      super.startElement(namespace, local, name, element.held);
    }
    if (value != null && !isDefault) {
      String checked = checked(value, read, "<", name, ">");
      super.characters(checked.toCharArray(), 0, checked.length());
    }
    super.endElement(namespace, local, name);
  }

  private @Nullable Slot root(QName name) {
    if (declared == null) {
      return model.root(name);
    }
    Layout layout = model.of(declared);
    return layout == null ? null : Slot.of(layout, true);
  }

  private Layout layout(Slot slot, Attributes attributes) throws SAXException {
    Layout usual = requireNonNull(slot.layout());
    String typeName = instanceAttribute(attributes, "type");
    Layout named = typeName == null ? null : model.ofTypeName(resolve(typeName.trim()));
    Layout layout = named != null && usual.type.isAssignableFrom(named.type) ? named : usual;
    if (layout.takesNothing() && LossCheck.isOpaque(layout.type)) {
      throw new SAXException(LossCheck.cannotBind(layout.type));
    }
    return layout;
  }

  private QName resolve(String name) {
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(colon, 0));
    String namespace = "";
    for (QName mapping : prefixes) {
      namespace = mapping.getLocalPart().equals(prefix) ? mapping.getNamespaceURI() : namespace;
    }
    return new QName(namespace, name.substring(colon + 1));
  }

  private String checked(Slot slot, String value, String before, String name, String after)
      throws SAXException {
    Scalar scalar = requireNonNull(slot.scalar());
    try {
      if (!slot.repeats() || scalar.isString()) {
        return scalar.checked(value, anyConstant);
      }
      StringJoiner words = new StringJoiner(" ");
      for (StringTokenizer each = new StringTokenizer(value); each.hasMoreTokens(); ) {
        words.add(scalar.checked(each.nextToken(), anyConstant));
      }
      return words.toString();
    } catch (IllegalArgumentException e) {
      throw new SAXException("in " + before + name + after + ", " + e.getMessage());
    }
  }

  private static boolean isAbsent(Slot slot, String value) {
    return !slot.repeats() && requireNonNull(slot.scalar()).isAbsent(value);
  }

  private static boolean isNil(Attributes attributes) {
    String nil = instanceAttribute(attributes, "nil");
    return nil != null && (nil.trim().equals("true") || nil.trim().equals("1"));
  }

  private static @Nullable String instanceAttribute(Attributes attributes, String name) {
    return attributes.getLength() == 0
        ? null
        : attributes.getValue(W3C_XML_SCHEMA_INSTANCE_NS_URI, name);
  }

  private static boolean isBlank(char[] letters, int start, int length) {
    for (int i = start; i < start + length; i++) {
      if (letters[i] > ' ') {
        return false;
      }
    }
    return true;
  }

  private static String otherNamespace(String what, String namespace, QName expected) {
    return "%s is in the namespace \"%s\", and its property is in \"%s\""
        .formatted(what, namespace, expected.getNamespaceURI());
  }

  /** A child that has the local name of a slot, in another namespace. */
  private record Stray(Named named, String namespace) {}

  /** An element that JAXB binds, while it is open. */
  private final class Element {
    final @Nullable Element parent;
    final String name;
    final Slot slot;
    final Layout layout;

    /** What takes its text, unless that is a string, which needs no check. */
    final @Nullable Slot checkedText;

    /** Its attributes, while its start is kept back. */
    @Nullable Attributes held;

    boolean isNil;
    boolean hasText;
    private boolean hasChildren;
    private boolean hasUnknown;
    private boolean matched;
    private @Nullable BitSet filled;
    private List<Stray> strays = List.of();

    Element(@Nullable Element parent, String name, Slot slot, Layout layout) {
      this.parent = parent;
      this.name = name;
      this.slot = slot;
      this.layout = layout;
      Slot value = layout.text;
      this.checkedText = value == null || requireNonNull(value.scalar()).isString() ? null : value;
    }

    boolean mayBeNull() {
      return isNil || (checkedText != null && layout.isScalar() && !slot.repeats());
    }

    @Nullable Slot child(String namespace, String local) throws SAXException {
      hasChildren = true;
      Named named = isNil ? null : layout.elements.nearest(namespace, local);
      if (named != null
          && (named.name().getNamespaceURI().equals(namespace) || model.bendsNamespaces())) {
        filled = filled == null ? new BitSet() : filled;
        if (filled.get(named.index()) && !named.slot().repeats()) {
          throw new SAXException(
              "<%s> has a second <%s>, and its property holds one. Make that a list"
                  .formatted(name, local));
        }
        filled.set(named.index());
        matched = true;
        return named.slot();
      } else if (layout.isOpen) {
        matched = true;
        return layout.bindsKnownElements ? model.root(new QName(namespace, local)) : null;
      }
      hasUnknown = true;
      if (named != null
          && strays.stream().noneMatch(stray -> stray.named().index() == named.index())) {
        strays = new ArrayList<>(strays);
        strays.add(new Stray(named, namespace));
      }
      return null;
    }

    Attributes attributes(Attributes sent) throws SAXException {
      AttributesImpl mended = null;
      for (int i = sent.getLength() - 1; i >= 0; i--) {
        Slot value = attribute(sent, i);
        String read = sent.getValue(i);
        String checked =
            value == null
                ? read
                : isAbsent(value, read) ? null : checked(value, read, "@", sent.getQName(i), "");
        if (!read.equals(checked)) {
          mended = mended == null ? new AttributesImpl(sent) : mended;
          if (checked == null) {
            mended.removeAttribute(i);
          } else {
            mended.setValue(i, checked);
          }
        }
      }
      isNil = !matched && ReplyCheck.isNil(sent);
      if (isNil && slot.repeats()) {
        throw new SAXException("<%s> is nil, and its list is not nillable".formatted(name));
      }
      return mended == null ? sent : mended;
    }

    private @Nullable Slot attribute(Attributes sent, int index) throws SAXException {
      String namespace = sent.getURI(index);
      Named named = layout.attributes.nearest(namespace, sent.getLocalName(index));
      if (named != null && named.name().getNamespaceURI().equals(namespace)) {
        matched = true;
        return named.slot();
      } else if (namespace.equals(W3C_XML_SCHEMA_INSTANCE_NS_URI) || namespace.equals(XML_NS_URI)) {
        return null;
      } else if (layout.takesAnyAttribute) {
        matched = true;
        return null;
      }
      hasUnknown = true;
      if (named != null
          && sent.getIndex(named.name().getNamespaceURI(), named.name().getLocalPart()) < 0) {
        throw new SAXException(otherNamespace("@" + sent.getQName(index), namespace, named.name()));
      }
      return null;
    }

    private void requireRightNamespaces() throws SAXException {
      for (Stray stray : strays) {
        QName expected = stray.named().name();
        if (filled == null || !filled.get(stray.named().index())) {
          throw new SAXException(
              otherNamespace("<" + expected.getLocalPart() + ">", stray.namespace(), expected));
        }
      }
    }

    void requireNothingLost(String namespace, String local) throws SAXException {
      requireRightNamespaces();
      if (layout.text != null) {
        if (hasText && (hasChildren || isNil)) {
          throw new SAXException(
              "<%s> has %s, and its property takes plain text"
                  .formatted(name, isNil ? "text though it is nil" : "elements within it"));
        }
      } else if (!matched && !layout.isOpen && !layout.takesNothing()) {
        boolean isStrangeRoot =
            parent == null && declared != null && !usualRoot.equals(new QName(namespace, local));
        if (hasText || (hasUnknown && isStrangeRoot)) {
          throw new SAXException(
              "nothing in <%s> matches a property of %s"
                  .formatted(name, layout.type.getSimpleName()));
        }
      }
    }
  }
}
