package dev.bodywork.interop.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;

/** A part as another parser saw it. Header names are in lower case; each character is one byte. */
record ParsedPart(String name, String fileName, String type, Set<String> headers, String bytes) {
  static ParsedPart text(String name, String text) {
    String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
    return new ParsedPart(name, null, null, Set.of("content-disposition"), bytes);
  }

  static ParsedPart typed(String name, String fileName, String type, byte[] content) {
    Set<String> headers = Set.of("content-disposition", "content-type");
    return new ParsedPart(name, fileName, type, headers, new String(content, ISO_8859_1));
  }
}
