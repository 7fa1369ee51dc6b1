package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bodywork.Codecs;
import dev.bodywork.Limit;
import dev.bodywork.LimitException;
import dev.bodywork.WriteContext;
import dev.bodywork.form.internal.Bounds;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.NamedProperty;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.Generics;
import feign.CollectionFormat;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens one map, record or bean into urlencoded pairs. */
final class FormWriter {
  private final Rules rules;
  private final Codecs codecs;
  private final CollectionFormat format;
  private final UrlEncodedOutput out;

  /** The values that are being written, outermost first. */
  private final List<Object> ancestors = new ArrayList<>(4);

  private FormWriter(Rules rules, Codecs codecs, CollectionFormat format, Charset charset) {
    this.rules = rules.in(codecs);
    this.codecs = codecs;
    this.format = format;
    this.out = new UrlEncodedOutput(charset, codecs.limit(Limit.BODY_BYTES));
  }

  static byte[] body(Object form, Rules rules, WriteContext context) throws LimitException {
    return new FormWriter(rules, context.codecs(), context.collectionFormat(), context.charset())
        .write(form);
  }

  static String query(Object form, Rules rules, Codecs codecs, CollectionFormat format)
      throws LimitException {
    return new String(new FormWriter(rules, codecs, format, UTF_8).write(form), US_ASCII);
  }

  private byte[] write(Object form) throws LimitException {
    ancestors.add(form);
    Object opened = rules.opened(form);
    if (rules.json() != null && !(opened instanceof Map<?, ?>)) {
      throw Rules.noFields(form);
    }
    fields(null, requireNonNull(opened));
    byte[] bytes = out.take();
    out.release();
    return bytes;
  }

  private void fields(@Nullable String parent, Object form) throws LimitException {
    if (form instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(child(parent, rules.keyText(entry.getKey())), entry.getValue());
      }
    } else {
      for (NamedProperty each : rules.names().of(form.getClass())) {
        field(child(parent, each.name()), each.get(form));
      }
    }
  }

  private void field(String name, @Nullable Object value) throws LimitException {
    try {
      Object present = Holders.present(value);
      String text = present == null ? null : rules.text(present);
      if (text != null) {
        out.pair(name, text);
        return;
      }
      Object opened = present == null ? null : rules.opened(present);
      if (opened != null) {
        nested(name, opened);
      } else if (rules.nullsAsEmpty() && Holders.isNull(value)) {
        out.pair(name, "");
      }
    } catch (RuntimeException e) {
      throw FieldException.at(name, e);
    }
  }

  private void nested(String name, Object value) throws LimitException {
    if (codecs.isBinary(value.getClass())) {
      throw new IllegalArgumentException(
          "a urlencoded form or a query cannot hold this %s. Send it as multipart/form-data."
              .formatted(value instanceof Path ? "Path" : Generics.name(value.getClass())));
    }
    List<?> elements = Values.elements(value, codecs);
    List<String> texts = elements == null ? null : rules.texts(elements, rules::text, format);
    if (texts != null) {
      for (String text : texts) {
        out.pair(name, text);
      }
      return;
    }
    enter(value);
    if (elements == null) {
      fields(name, value);
    } else {
      int index = 0;
      for (Object element : elements) {
        field(name + "[" + index++ + "]", element);
      }
    }
    ancestors.remove(ancestors.size() - 1);
  }

  @SuppressWarnings("ReferenceEquality") // The equals of a cyclic value would never return.
  private void enter(Object value) throws LimitException {
    for (Object ancestor : ancestors) {
      if (ancestor == value) {
        throw new IllegalArgumentException(
            "it leads back to a value that holds it, and a form cannot hold a cycle.");
      }
    }
    ancestors.add(value);
    Bounds.require(codecs, Limit.DEPTH, ancestors.size());
  }

  /** A name at the top is sent as it is. One below must not read as a path of its own. */
  private String child(@Nullable String parent, String name) {
    if (parent == null) {
      return name;
    }
    String suffix = name.endsWith("[]") ? "[]" : "";
    String key = name.substring(0, name.length() - suffix.length());
    if (key.isEmpty() || key.indexOf('[') >= 0 || key.indexOf(']') >= 0) {
      throw new IllegalArgumentException(
          "a name within it is empty or holds a bracket, and would arrive as another field.");
    }
    boolean brackets = rules.brackets() || key.indexOf('.') >= 0;
    return brackets ? parent + "[" + key + "]" + suffix : parent + "." + key + suffix;
  }
}
