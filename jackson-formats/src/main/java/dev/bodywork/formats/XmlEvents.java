package dev.bodywork.formats;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.util.Arrays;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.ri.Stax2ReaderAdapter;
import org.codehaus.stax2.util.StreamReader2Delegate;

/**
 * Stands between the parser and Jackson, to refuse a DTD, bound the nesting, and refuse the
 * elements that Jackson would drop.
 */
final class XmlEvents extends StreamReader2Delegate {
  private final int deepest;
  private XmlShape[] shapes = new XmlShape[16];
  private long[] filled = new long[16];
  private int depth;
  private boolean hasContent;
  private boolean matched;

  XmlEvents(XMLStreamReader parser, XmlShape root, int deepest) {
    super(Stax2ReaderAdapter.wrapIfNecessary(parser));
    this.deepest = deepest;
    this.shapes[1] = root;
    this.matched = root.properties.isEmpty();
  }

  /** Goes to the root element, and gives its name. */
  String toRoot() throws XMLStreamException {
    while (next() != START_ELEMENT) {
      if (getEventType() == DTD) {
        throw new XMLStreamException("it has a DOCTYPE, and DTDs and their entities are refused");
      }
    }
    for (int i = 0; i < getAttributeCount(); i++) {
      if (!XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI.equals(getAttributeNamespace(i))) {
        hasContent = true;
        matched |= shapes[1].properties.containsKey(getAttributeLocalName(i));
      }
    }
    return getLocalName();
  }

  boolean hasOnlyUnknownNames() {
    return hasContent && !matched;
  }

  @Override
  public int next() throws XMLStreamException {
    int event = super.next();
    if (event == START_ELEMENT) {
      if (++depth > deepest) {
        throw new XMLStreamException(new LimitException(Limit.DEPTH, deepest));
      } else if (depth > 1) {
        enter(getLocalName());
      }
    } else if (event == END_ELEMENT) {
      depth--;
    } else if (event == CHARACTERS && depth == 1 && !matched) {
      hasContent |= !isWhiteSpace();
    }
    return event;
  }

  /** Jackson skips a nil element so, which the parser would do without our seeing its end. */
  @Override
  public void skipElement() throws XMLStreamException {
    int own = depth;
    while (depth >= own) {
      next();
    }
  }

  private void enter(String name) throws XMLStreamException {
    if (depth == shapes.length) {
      shapes = Arrays.copyOf(shapes, 2 * depth);
      filled = Arrays.copyOf(filled, 2 * depth);
    }
    XmlShape parent = shapes[depth - 1];
    if (parent == XmlShape.TEXT) {
      throw new XMLStreamException("<" + name + "> is within an element that takes plain text");
    }
    XmlShape.Property property = parent.properties.get(name);
    if (property != null) {
      if ((filled[depth - 1] & property.bit()) != 0) {
        throw new XMLStreamException(
            "there is a second <" + name + ">, and its property holds one. Make that a list");
      }
      filled[depth - 1] |= property.bit();
      matched = true;
    }
    hasContent = true;
    shapes[depth] = property != null ? property.shape() : parent.other(name);
    filled[depth] = 0;
  }
}
