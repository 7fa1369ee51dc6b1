package dev.bodywork.tck.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** XML by the JDK's DOM parser: an element for each property, repeated for a list. */
public final class XmlOracle implements Oracle {
  @Override
  public byte[] write(Object tree, Whim whim) {
    return new XmlText(whim).document(tree).getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body, MediaType label) throws IOException {
    return treeOf(root(body, label));
  }

  /** The label's charset overrides the declaration, as RFC 7303 has it. */
  public static Element root(byte[] body, MediaType label) throws IOException {
    InputSource source =
        label.charset().isPresent()
            ? new InputSource(new StringReader(Oracle.text(body, label)))
            : new InputSource(new ByteArrayInputStream(body));
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      // Later JDKs limit these by default, below what the kit sends.
      for (String limit :
          List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
        factory.setAttribute("jdk.xml." + limit, "0");
      }
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return parser.parse(source).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static Object treeOf(Element element) {
    Map<String, List<Object>> children = new LinkedHashMap<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child) {
        children
            .computeIfAbsent(child.getLocalName(), name -> new ArrayList<>())
            .add(treeOf(child));
      }
    }
    return children.isEmpty() ? element.getTextContent() : children;
  }
}
