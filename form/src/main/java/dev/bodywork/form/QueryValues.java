package dev.bodywork.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.Codecs;
import dev.bodywork.LimitException;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Holders;
import dev.bodywork.form.internal.QueryObject;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.feign.Queries;
import dev.bodywork.internal.io.Texts;
import dev.bodywork.internal.model.BodyParameter;
import dev.bodywork.internal.model.Generics;
import feign.CollectionFormat;
import feign.MethodMetadata;
import feign.QueryMap;
import feign.QueryMapEncoder;
import feign.codec.EncodeException;
import feign.querymap.BeanQueryMapEncoder;
import feign.querymap.FieldQueryMapEncoder;
import feign.template.UriUtils;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns one argument into text that Feign's query templates pass on unchanged. */
final class QueryValues {
  private static final Set<Class<?>> FEIGNS_ENCODERS =
      Set.of(FieldQueryMapEncoder.class, BeanQueryMapEncoder.class);

  private final MethodMetadata method;
  private final int index;
  private final Rules rules;
  private final Codecs codecs;
  private final CollectionFormat format;
  private final @Nullable QueryMapEncoder chosen;

  /** An object that waits for the builder's query map encoder, which only Feign can supply. */
  record Pending(QueryValues values, Object object) implements QueryObject {
    Map<String, Object> encode(QueryMapEncoder encoder) {
      boolean stock = encoder.equals(QueryMap.MapEncoder.FIELD.instance());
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
    this.rules = rules.in(codecs);
    this.codecs = codecs;
    this.format = method.template().collectionFormat();
    this.chosen = method.queryMapEncoder();
  }

  /** The replacement for a query map. */
  Object map(@Nullable Object argument) {
    Object value = Holders.present(argument);
    if (value == null || value instanceof Map<?, ?>) {
      return value == null ? Map.of() : pairs(value, format);
    }
    return chosen == null ? new Pending(this, value) : pickedBy(chosen, value);
  }

  /**
   * The replacement for a named parameter.
   *
   * @param escapes false if a header or the body has it too, where an escape would stay
   */
  @Nullable Object parameter(@Nullable Object argument, boolean escapes) {
    Object value = Holders.present(argument);
    if (value == null) {
      return null;
    }
    try {
      if (value instanceof Map<?, ?> map) {
        return entries(map, escapes);
      }
      boolean single = value instanceof Path || rules.scalars().writes(value.getClass());
      List<?> elements = single || value instanceof byte[] ? null : Values.elements(value, codecs);
      return elements == null ? escaped(text(value), escapes) : texts(elements, escapes);
    } catch (LimitException | RuntimeException e) {
      return refusal(e);
    }
  }

  /** The replacement for a variable of the path or a header: only a scalar changes. */
  @Nullable Object scalar(@Nullable Object argument) {
    Object value = Holders.present(argument);
    boolean isScalar = value != null && rules.scalars().writes(value.getClass());
    try {
      return value != null && isScalar ? text(value) : value;
    } catch (RuntimeException e) {
      return refusal(e);
    }
  }

  /** Feign joins the lists of a user's encoder, since that may mean the separators it writes. */
  private Map<String, Object> pickedBy(QueryMapEncoder encoder, Object object) {
    boolean isFeigns = FEIGNS_ENCODERS.contains(encoder.getClass());
    return pairs(encoder.encode(object), isFeigns ? format : CollectionFormat.EXPLODED);
  }

  /** Feign writes each entry as {@code key=value}, by {@code toString()}. */
  private Map<String, String> entries(Map<?, ?> map, boolean escapes) {
    Map<String, String> entries = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> {
          Object present = Holders.present(value);
          if (present != null) {
            entries.put(escaped(rules.keyText(key), escapes), escaped(text(present), escapes));
          }
        });
    return entries;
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
      Object present = Holders.present(element);
      if (present != null) {
        texts.add(escaped(text(present), escapes));
      }
    }
    Values.requireSeparable(texts, format);
    Queries.requireNoneDropped("the list", texts);
    return texts.isEmpty() ? null : texts;
  }

  /** A value that is no scalar is its {@code toString()}, as it is to Feign, if it has its own. */
  private String text(Object value) {
    String text = rules.text(value);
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
    return text;
  }

  private static String escaped(String text, boolean escapes) {
    boolean looksEscaped = text.indexOf('%') >= 0 && UriUtils.isEncoded(text, UTF_8);
    if (looksEscaped && !escapes) {
      throw new IllegalArgumentException(
          "it looks escaped, and would arrive unescaped in the query, since a header or the body"
              + " shares its variable. Give the query a parameter of its own, or mark this one"
              + " encoded = true.");
    }
    return looksEscaped ? text.replace("%", "%25") : text;
  }

  private Refusal refusal(Exception cause) {
    String name =
        method.indexToName().getOrDefault(index, List.of()).stream().findFirst().orElse(null);
    String where = new BodyParameter(index, name, Object.class, List.of()).describe(method);
    String separator = cause instanceof FieldException ? ", " : ": ";
    return new Refusal(new EncodeException(where + separator + cause.getMessage(), cause));
  }
}
