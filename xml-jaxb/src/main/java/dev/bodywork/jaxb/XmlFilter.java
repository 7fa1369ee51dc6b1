package dev.bodywork.jaxb;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import javax.xml.namespace.QName;
import javax.xml.validation.Schema;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Stands between the parser and JAXB, to bound the nesting, note the root's name, validate the
 * document as it was sent, and give complaints a position.
 */
final class XmlFilter extends XMLFilterImpl {
  private final long deepest;
  private final ContentHandler validator;
  private @Nullable Locator locator;
  private int depth;
  private QName root = new QName("");

  XmlFilter(XMLReader parser, long deepest, @Nullable Schema schema) {
    super(parser);
    this.validator = schema == null ? new DefaultHandler() : schema.newValidatorHandler();
    this.deepest = deepest;
  }

  QName root() {
    return root;
  }

  boolean isPastRoot() {
    return depth == 0 && !root.getLocalPart().isEmpty();
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
    validator.setDocumentLocator(locator);
    super.setDocumentLocator(locator);
  }

  @Override
  public void startDocument() throws SAXException {
    validator.startDocument();
    super.startDocument();
  }

  @Override
  public void startPrefixMapping(String prefix, String namespace) throws SAXException {
    validator.startPrefixMapping(prefix, namespace);
    super.startPrefixMapping(prefix, namespace);
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    validator.characters(text, start, length);
    super.characters(text, start, length);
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
      validator.startElement(namespace, local, name, attributes);
      super.startElement(namespace, local, name, attributes);
    } catch (SAXException e) {
      throw located(e);
    }
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    depth--;
    try {
      validator.endElement(namespace, local, name);
      super.endElement(namespace, local, name);
    } catch (SAXException e) {
      throw located(e);
    }
  }

  /** JAXB takes off the outermost exception. */
  private SAXException located(SAXException complaint) {
    return new SAXException(new SAXParseException(complaint.getMessage(), locator, complaint));
  }
}
