package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Codecs;
import dev.bodywork.LimitException;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.feign.Queries;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.CollectionFormat;
import feign.MethodMetadata;
import feign.QueryMapEncoder;
import feign.codec.EncodeException;
import feign.querymap.FieldQueryMapEncoder;
import feign.template.UriUtils;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one argument into text that Feign's query templates pass on unchanged. */
final class QueryValues {
  private final MethodMetadata method;
  private final int index;
  private final Rules rules;
  private final Codecs codecs;
  private final CollectionFormat format;

  /** An object that waits for the builder's query map encoder, which only Feign can supply. */
  record Pending(QueryValues values, Object object) {
    Map<String, Object> encode(QueryMapEncoder encoder) {
      boolean stock = encoder.getClass() == FieldQueryMapEncoder.class;
      return stock ? values.pairs(object, values.format) : values.pickedBy(encoder, object);
    }
  }

  /**
   * Fails when Feign asks for its text. That is within the call, which then closes the streams
   * among the other arguments.
   */
  private record Refusal(EncodeException failure) {
    @Override
    public String toString() {
      throw failure;
    }
  }

  QueryValues(MethodMetadata method, int index, Rules rules, Codecs codecs) {
    this.method = method;
    this.index = index;
    this.rules = rules;
    this.codecs = codecs;
    this.format = method.template().collectionFormat();
  }

  /** The replacement for a query map. */
  Object map(@Nullable Object argument) {
    Object value = Optionals.unwrap(argument);
    if (value == null || value instanceof Map<?, ?>) {
      return value == null ? Map.of() : pairs(value, format);
    }
    QueryMapEncoder chosen = method.queryMapEncoder();
    return chosen == null ? new Pending(this, value) : pickedBy(chosen, value);
  }

  /**
   * The replacement for a named parameter.
   *
   * @param escapes false if a header or the body has it too, where an escape would stay
   */
  @Nullable Object parameter(@Nullable Object argument, boolean escapes) {
    Object value = Optionals.unwrap(argument);
    if (value == null || value instanceof Map<?, ?>) {
      return value;
    }
    try {
      boolean single = value instanceof Path || rules.scalars().writes(value.getClass());
      List<?> elements = single || value instanceof byte[] ? null : Values.elements(value, codecs);
      return elements == null ? text(value, escapes) : texts(elements, escapes);
    } catch (LimitException | RuntimeException e) {
      return refusal(e);
    }
  }

  /** The replacement for a variable of the path or a header: only a scalar changes. */
  @Nullable Object scalar(@Nullable Object argument) {
    Object value = Optionals.unwrap(argument);
    boolean isScalar = value != null && rules.scalars().writes(value.getClass());
    return isScalar ? parameter(value, false) : value;
  }

  /** Feign joins these lists, since such an encoder may mean the separators that it writes. */
  private Map<String, Object> pickedBy(QueryMapEncoder encoder, Object object) {
    return pairs(encoder.encode(object), CollectionFormat.EXPLODED);
  }

  private Map<String, Object> pairs(Object form, CollectionFormat lists) {
    try {
      return new LinkedHashMap<>(Queries.split(FormWriter.query(form, rules, codecs, lists)));
    } catch (LimitException | RuntimeException e) {
      return Map.of("refused", refusal(e));
    }
  }

  private @Nullable List<String> texts(List<?> elements, boolean escapes) {
    List<String> texts = new ArrayList<>();
    for (Object element : elements) {
      Object present = Optionals.unwrap(element);
      if (present != null) {
        texts.add(text(present, escapes));
      }
    }
    Values.requireSeparable(texts, format);
    Queries.requireNoneDropped("the list", texts);
    return texts.isEmpty() ? null : texts;
  }

  /** A value that is no scalar is its {@code toString()}, as it is to Feign, if it has its own. */
  private String text(Object value, boolean escapes) {
    String text = rules.scalars().text(value);
    if (text == null) {
      text = value.toString();
      if (text.equals(value.getClass().getName() + "@" + Integer.toHexString(value.hashCode()))) {
        throw new IllegalArgumentException(
            "%s has no text for a query. Register a format with FormCodec.builder().format(...)."
                .formatted(Generics.name(value.getClass())));
      }
    }
    // Feign would write a lone surrogate as a question mark.
    Texts.encode(text, UTF_8);
    boolean looksEscaped = text.indexOf('%') >= 0 && UriUtils.isEncoded(text, UTF_8);
    return escapes && looksEscaped ? text.replace("%", "%25") : text;
  }

  private Refusal refusal(Exception cause) {
    String name =
        method.indexToName().getOrDefault(index, List.of()).stream().findFirst().orElse(null);
    String where = new BodyParameter(index, name, Object.class, List.of()).describe(method);
    String separator = cause instanceof FieldException ? ", " : ": ";
    return new Refusal(new EncodeException(where + separator + cause.getMessage(), cause));
  }
}
