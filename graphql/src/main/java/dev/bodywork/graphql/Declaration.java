package dev.bodywork.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** What a {@link Query} or a {@link Mutation} says. The kind is the document's keyword. */
record Declaration(
    String kind,
    String value,
    String resource,
    String operation,
    String field,
    String selection,
    List<String> omit) {

  Declaration {
    boolean whole = !value.isEmpty() || !resource.isEmpty();
    if (!value.isEmpty() && !resource.isEmpty()) {
      throw new Mistake("it has both a document and a resource. Remove one.");
    }
    if (whole && !(field.isEmpty() && selection.isEmpty() && omit.isEmpty())) {
      throw new Mistake(
          "field, selection and omit are for a derived document. Remove them, or the document.");
    }
    if (!whole && !operation.isEmpty()) {
      throw new Mistake("operation picks from a document. Give one, or name the root with field.");
    }
    if (!selection.isEmpty() && !omit.isEmpty()) {
      throw new Mistake("omit has no effect on a given selection. Remove one.");
    }
  }

  static boolean isOn(Method method) {
    return method.isAnnotationPresent(Query.class) || method.isAnnotationPresent(Mutation.class);
  }

  static Declaration of(Method method) {
    Query q = method.getAnnotation(Query.class);
    Mutation m = method.getAnnotation(Mutation.class);
    if (q != null && m != null) {
      throw new Mistake("it has both @Query and @Mutation. Remove one.");
    }
    if (q != null) {
      return new Declaration(
          "query",
          q.value(),
          q.resource(),
          q.operation(),
          q.field(),
          q.selection(),
          List.of(q.omit()));
    }
    return new Declaration(
        "mutation",
        m.value(),
        m.resource(),
        m.operation(),
        m.field(),
        m.selection(),
        List.of(m.omit()));
  }

  boolean isDerived() {
    return value.isEmpty() && resource.isEmpty();
  }

  /** The whole document, with a resource looked up from the given interface. */
  String text(Class<?> owner) {
    if (resource.isEmpty()) {
      return value;
    }
    InputStream beside = owner.getResourceAsStream(resource);
    try (InputStream in = beside != null ? beside : owner.getResourceAsStream("/" + resource)) {
      if (in == null) {
        throw new Mistake(
            ("the resource %s is neither beside %s nor at the root of its class path. "
                    + "In a named module, open the resource's package.")
                .formatted(resource, owner.getSimpleName()));
      }
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new Mistake("the resource " + resource + " is not UTF-8. Save it so.");
    } catch (IOException e) {
      throw new Mistake("the resource " + resource + " cannot be read: " + e);
    }
  }
}
