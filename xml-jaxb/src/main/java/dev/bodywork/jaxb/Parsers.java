package dev.bodywork.jaxb;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** The JDK's parsers, hardened, and kept for reuse, as making one costs more than a small reply. */
final class Parsers {
  static final String NO_DTD = "http://apache.org/xml/features/disallow-doctype-decl";

  /** A parser keeps every name that it has seen, and its largest buffer. */
  private static final long BYTES_BEFORE_RETIRING = 512 * 1024;

  /** Limit.DEPTH bounds the first. With no DTD, the others would count only escapes. */
  private static final List<String> LIFTED_LIMITS =
      List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit");

  private final AtomicReferenceArray<@Nullable Parser> idle = new AtomicReferenceArray<>(16);

  record Parser(XMLReader reader, long bytesRead) {}

  Parser take() {
    Parser parser = idle.getAndSet(slot(), null);
    return parser != null ? parser : new Parser(newReader(), 0);
  }

  /** Only for a parser that reached the end of its document. */
  void giveBack(Parser parser, int bytesRead) {
    long total = parser.bytesRead() + bytesRead;
    if (total < BYTES_BEFORE_RETIRING) {
      XMLReader reader = parser.reader();
      reader.setContentHandler(null);
      reader.setErrorHandler(null);
      reader.setEntityResolver(null);
      reader.setDTDHandler(null);
      idle.set(slot(), new Parser(reader, total));
    }
  }

  private int slot() {
    return Thread.currentThread().hashCode() & (idle.length() - 1);
  }

  private static XMLReader newReader() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setFeature(NO_DTD, true);
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      for (String limit : LIFTED_LIMITS) {
        reader.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
      }
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser cannot be made safe.", e);
    }
  }
}
