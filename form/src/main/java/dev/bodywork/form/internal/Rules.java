package dev.bodywork.form.internal;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.internal.model.Generics;
import feign.CollectionFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options of a form codec.
 *
 * @param scalars the types that are one piece of text
 * @param names what the properties of an object are called
 * @param brackets whether nested names are {@code a[b]} and not {@code a.b}
 * @param nullsAsEmpty whether a null is sent as empty text
 * @param overrides present if values are to be like JSON
 * @param json present then too, once the rules are {@linkplain #in in force}
 */
public record Rules(
    Scalars scalars,
    Names names,
    boolean brackets,
    boolean nullsAsEmpty,
    @Nullable Overrides overrides,
    @Nullable LikeJson json) {

  /** With no option set. */
  public static final Rules DEFAULT = defaults(new Scalars(List.of()));

  /** Rules with these options. */
  public static Rules of(
      Scalars scalars, Names names, boolean brackets, boolean nullsAsEmpty, boolean likeJson) {
    Overrides overrides = likeJson ? new Overrides(names, scalars) : null;
    return new Rules(scalars, names, brackets, nullsAsEmpty, overrides, null);
  }

  /** The rules of the first form codec among these, or the defaults. */
  public static Rules among(List<? extends BodyCodec> codecs) {
    for (BodyCodec codec : codecs) {
      if (codec instanceof RuledCodec ruled) {
        return ruled.rules;
      }
    }
    return DEFAULT;
  }

  /**
   * These rules, ready to ask the JSON codec if they have to.
   *
   * @throws IllegalStateException if they have to, and there is none
   */
  public Rules in(Codecs codecs) {
    if (overrides == null) {
      return this;
    }
    LikeJson asking = new LikeJson(codecs, scalars, overrides);
    return new Rules(scalars, names, brackets, nullsAsEmpty, overrides, asking);
  }

  /** Whether values of the class are made of named values: a map, a record or a bean. */
  public boolean hasFields(Class<?> type) {
    if (Map.class.isAssignableFrom(type)) {
      return true;
    }
    return !Generics.isPlatform(type)
        && !type.isArray()
        && !Iterable.class.isAssignableFrom(type)
        && !Values.isFile(type)
        && !scalars.writes(type);
  }

  /** The text of a value in a form or a query; null if it is not one piece of text. */
  public @Nullable String text(Object value) {
    String text = partText(value);
    return text == null && json == null ? WireValues.text(value) : text;
  }

  /** As {@link #text}, for a part. There an id stays an object, to be sent as JSON. */
  public @Nullable String partText(Object value) {
    return json != null && json.takes(value.getClass()) ? json.text(value) : scalars.text(value);
  }

  /** A value that is no text, as the JSON codec sees it if that is asked; else the value itself. */
  public @Nullable Object opened(Object value) {
    return json != null && json.takes(value.getClass()) ? json.open(value, false) : value;
  }

  /** The fields of a record or bean that is a whole multipart body. A null file has none. */
  public Map<String, @Nullable Object> parts(Object body, Codecs codecs) {
    if (json != null) {
      if (json.open(body, true) instanceof JsonTree.Members members) {
        return members;
      }
      throw noFields(body);
    }
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    for (NamedProperty each : names.of(body.getClass())) {
      Object value = each.get(body);
      if (value != null || !Values.declaresFile(each.property().type(), codecs)) {
        parts.put(each.name(), value);
      }
    }
    return parts;
  }

  /** The error for a whole form that the JSON codec writes as something other than an object. */
  public static IllegalArgumentException noFields(Object body) {
    return new IllegalArgumentException(
        "the JSON codec does not write %s as an object, so it has no fields."
            .formatted(Generics.name(body.getClass())));
  }

  /** The name that a map's key gives its field. */
  public String keyText(@Nullable Object key) {
    String text = key == null ? null : text(key);
    if (text == null) {
      String what = key == null ? "null" : "of type " + Generics.name(key.getClass());
      throw new IllegalArgumentException(
          "a key of the map is %s, which is no name.".formatted(what));
    }
    return text;
  }

  /**
   * The texts to send under one name for a list of scalars: one for each, or all in one. Null if an
   * element has no text.
   */
  public @Nullable List<String> texts(
      List<?> elements, Function<Object, @Nullable String> textOf, CollectionFormat format) {
    List<String> texts = new ArrayList<>(elements.size());
    for (Object element : elements) {
      Object present = Holders.present(element);
      if (present != null) {
        String text = textOf.apply(present);
        if (text == null) {
          return null;
        }
        texts.add(text);
      } else if (nullsAsEmpty && Holders.isNull(element)) {
        texts.add("");
      }
    }
    return Values.join(texts, format);
  }

  private static Rules defaults(Scalars scalars) {
    Names names = new Names(false, name -> name, (type, annotations) -> null, scalars);
    return of(scalars, names, false, false, false);
  }
}
