package dev.bodywork.jaxb;

import jakarta.xml.bind.JAXBException;
import java.io.IOException;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Finds the reason in JAXB's exceptions, most of which only wrap another. */
final class Faults {
  private static final int MOST_CAUSES = 16;
  private static final int LONGEST_REASON = 500;

  private Faults() {}

  static IOException explain(JAXBException failure, int linesSkipped) {
    String position = "";
    Throwable deepest = failure;
    Throwable cause = failure;
    for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
      if (cause instanceof IOException own) {
        return own;
      }
      if (cause instanceof SAXParseException at && at.getLineNumber() > 0) {
        int line = at.getLineNumber() + linesSkipped;
        position = "at line %s, column %s: ".formatted(line, at.getColumnNumber());
      }
      deepest = cause;
    }
    return new IOException(position + reason(deepest), failure);
  }

  private static String reason(Throwable cause) {
    String message = cause.getMessage();
    if (message != null && message.contains(Parsers.NO_DTD)) {
      return "it has a DOCTYPE, and DTDs and their entities are refused";
    }
    // A conversion's message may be just the value, and JAXB lists its complaints in toString().
    boolean isSentence = cause instanceof SAXException || cause.getClass() == JAXBException.class;
    String text = message != null && isSentence ? message : cause.toString();
    String line = text.replaceAll("\\s+", " ").strip();
    return line.length() > LONGEST_REASON ? line.substring(0, LONGEST_REASON) + "..." : line;
  }
}
