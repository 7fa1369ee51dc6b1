package dev.bodywork.jaxb;

import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Writes a marshaller's events as a document. JAXB's own writers pass on characters and names that
 * no parser accepts, and leave a tab in an attribute to be read back as a space.
 */
final class XmlWriter extends DefaultHandler {
  private final XmlOutput out;
  private final long deepest;
  private final List<Declaration> declarations = new ArrayList<>();
  private int depth;
  private boolean tagIsOpen;

  private record Declaration(String attribute, String namespace) {}

  XmlWriter(XmlOutput out, long deepest) {
    this.out = out;
    this.deepest = deepest;
  }

  @Override
  public void startPrefixMapping(String prefix, String namespace) {
    declarations.add(new Declaration(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, namespace));
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes)
      throws SAXException {
    try {
      if (++depth > deepest) {
        throw new LimitException(Limit.DEPTH, deepest);
      }
      closeTag();
      out.markup('<');
      out.name(name);
      if (!declarations.isEmpty()) {
        for (Declaration declaration : declarations) {
          attribute(declaration.attribute(), declaration.namespace());
        }
        declarations.clear();
      }
      for (int i = 0; i < attributes.getLength(); i++) {
        attribute(attributes.getQName(i), attributes.getValue(i));
      }
      tagIsOpen = true;
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    try {
      closeTag();
      out.text(text, start, start + length, false);
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  @Override
  public void endElement(String namespace, String local, String name) throws SAXException {
    try {
      depth--;
      if (tagIsOpen) {
        tagIsOpen = false;
        out.markup('/');
      } else {
        out.markup('<');
        out.markup('/');
        out.markup(name);
      }
      out.markup('>');
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  private void attribute(String name, String value) throws IOException {
    out.markup(' ');
    out.name(name);
    out.markup('=');
    out.markup('"');
    out.text(value.toCharArray(), 0, value.length(), true);
    out.markup('"');
  }

  private void closeTag() throws IOException {
    if (tagIsOpen) {
      tagIsOpen = false;
      out.markup('>');
    }
  }
}
