package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;

/** A text file that an annotation names. */
record Resource(String name, URL location) {
  /** Looks beside the interface, and then at the root of its class path. */
  static Resource find(String name, Class<?> owner) {
    URL beside = owner.getResource(name);
    URL location = beside != null ? beside : owner.getResource("/" + name);
    if (location == null) {
      throw new Mistake(
          ("the resource %s is neither beside %s nor at the root of its class path. "
                  + "In a named module, open the resource's package.")
              .formatted(name, owner.getSimpleName()));
    }
    return new Resource(name, location);
  }

  String text() {
    try (InputStream in = location.openStream()) {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Mistake("the resource " + name + " is not UTF-8. Save it so.");
    } catch (IOException e) {
      throw new Mistake("the resource " + name + " cannot be read: " + e);
    }
  }
}
