package dev.bodywork.form.internal;

import dev.bodywork.BodyCodec;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import feign.CollectionFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of a form codec.
 *
 * @param scalars the types that are one piece of text
 * @param names what the properties of an object are called
 * @param brackets whether nested names are {@code a[b]} and not {@code a.b}
 * @param nullsAsEmpty whether a null is sent as empty text
 */
public record Rules(Scalars scalars, Names names, boolean brackets, boolean nullsAsEmpty) {
  /** With no option set. */
  public static final Rules DEFAULT =
      new Rules(new Scalars(List.of()), new Names(false, name -> name), false, false);

  /** The rules of the first form codec among these, or the defaults. */
  public static Rules among(List<? extends BodyCodec> codecs) {
    for (BodyCodec codec : codecs) {
      if (codec instanceof RuledCodec ruled) {
        return ruled.rules;
      }
    }
    return DEFAULT;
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

  /** The name that a map's key gives its field. */
  public String keyText(@Nullable Object key) {
    String text = key == null ? null : scalars.text(key);
    if (text == null) {
      String what = key == null ? "null" : "of type " + Generics.name(key.getClass());
      throw new IllegalArgumentException(
          "a key of the map is %s, which is no name.".formatted(what));
    }
    return text;
  }

  /**
   * The texts to send under one name for a list of scalars: one for each, or all in one. Null if an
   * element is not a scalar.
   */
  public @Nullable List<String> texts(List<?> elements, CollectionFormat format) {
    List<String> texts = new ArrayList<>(elements.size());
    for (Object element : elements) {
      Object present = Optionals.unwrap(element);
      if (present != null) {
        String text = scalars.text(present);
        if (text == null) {
          return null;
        }
        texts.add(text);
      } else if (element == null && nullsAsEmpty) {
        texts.add("");
      }
    }
    return Values.join(texts, format);
  }
}
