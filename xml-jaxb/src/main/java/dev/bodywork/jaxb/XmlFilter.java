package dev.bodywork.jaxb;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Stands between the parser and JAXB, to bound the nesting, note the root's name, and give JAXB's
 * complaints a position.
 */
final class XmlFilter extends XMLFilterImpl {
  private final long deepest;
  private @Nullable Locator locator;
  private int depth;
  private QName root = new QName("");

  XmlFilter(XMLReader parser, long deepest) {
    super(parser);
    this.deepest = deepest;
  }

  QName root() {
    return root;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
    super.setDocumentLocator(locator);
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    if (depth == 0) {
      root = new QName(namespace, local);
    }
    if (++depth > deepest) {
      throw new SAXException(new LimitException(Limit.DEPTH, deepest));
    }
    try {
      super.startElement(namespace, local, name, attributes);
    } catch (SAXException e) {
      throw new SAXParseException(e.getMessage(), locator, e);
    }
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    depth--;
    try {
      super.endElement(namespace, local, name);
    } catch (SAXException e) {
      throw new SAXParseException(e.getMessage(), locator, e);
    }
  }
}
