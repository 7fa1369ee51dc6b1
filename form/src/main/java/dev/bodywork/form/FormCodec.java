package dev.bodywork.form;

import static java.util.Objects.requireNonNull;

import dev.bodywork.BodyCodec;
import dev.bodywork.CodecExtension;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Names;
import dev.bodywork.form.internal.RuledCodec;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Scalar;
import dev.bodywork.form.internal.Scalars;
import dev.bodywork.internal.model.Generics;
import feign.Capability;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, records and beans as {@code application/x-www-form-urlencoded}, and reads them back.
 * Within {@link Codecs}, its options also serve query values and multipart bodies. Immutable.
 */
public final class FormCodec extends RuledCodec implements BodyCodec, CodecExtension {
  private static final List<MediaType> MEDIA_TYPES = List.of(MediaType.FORM);

  private final Rules rules;
  private final Builder options;

  /** How the names of nested values are written. Replies may use either. */
  public enum Nesting {
    /** {@code by.user} and {@code lines[0].sku}, as Spring binds them. */
    DOTS,

    /** {@code by[user]} and {@code lines[0][sku]}, as PHP, Rails and qs do. */
    BRACKETS
  }

  /** A codec that nests with dots and leaves nulls out. */
  public FormCodec() {
    this(Rules.DEFAULT, new Builder());
  }

  private FormCodec(Rules rules, Builder options) {
    super(rules);
    this.rules = rules;
    this.options = options;
  }

  /** A builder with the default options. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder with this codec's options. */
  public Builder toBuilder() {
    return options.copy();
  }

  @Override
  public List<MediaType> mediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return rules.hasFields(Generics.raw(type));
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    Class<?> raw = Generics.raw(type);
    return raw == Object.class || rules.hasFields(raw);
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    try {
      return Payload.of(FormWriter.body(value, rules, context), context.mediaType());
    } catch (FieldException e) {
      throw e.in(context);
    }
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return FormBinder.read(content, type, rules.in(content.codecs()));
  }

  @Override
  public Capability capability(Codecs codecs) {
    return new QueryCapability(rules.in(codecs), codecs);
  }

  /** Sets the options. Not thread-safe. */
  public static final class Builder {
    private final List<Scalar<?>> formats = new ArrayList<>();
    private Nesting nesting = Nesting.DOTS;
    private UnaryOperator<String> naming = UnaryOperator.identity();
    private boolean nullsAsEmpty;
    private boolean jsonNames;
    private boolean likeJson;
    private BiFunction<Class<?>, List<Annotation>, @Nullable Function<Object, String>>
        propertyFormats = (type, annotations) -> null;

    private Builder() {}

    /** Sets how nested values are named. By default, with dots. */
    public Builder nesting(Nesting nesting) {
      this.nesting = requireNonNull(nesting, "nesting");
      return this;
    }

    /** Whether a null is sent as {@code name=}. By default it is left out. */
    public Builder nullsAsEmpty(boolean nullsAsEmpty) {
      this.nullsAsEmpty = nullsAsEmpty;
      return this;
    }

    /**
     * Whether Gson's {@code @SerializedName}, Moshi's {@code @Json} and Jackson's
     * {@code @JsonNaming} name properties too. By default, no. Jackson's {@code @JsonProperty} and
     * {@code @JsonIgnore} always count.
     */
    public Builder jsonNames(boolean jsonNames) {
      this.jsonNames = jsonNames;
      return this;
    }

    /**
     * Whether fields have the names and the text that the JSON codec among the same {@link Codecs}
     * gives them, in place of {@link #jsonNames} and {@link #naming}. By default, no. {@link
     * FormField} and the formats of this builder still win.
     */
    public Builder likeJson(boolean likeJson) {
      this.likeJson = likeJson;
      return this;
    }

    /**
     * Renames the properties that no annotation names, as a JSON mapper's naming strategy does. The
     * keys of maps stay as they are.
     */
    public Builder naming(UnaryOperator<String> naming) {
      this.naming = requireNonNull(naming, "naming");
      return this;
    }

    /** Writes a type, and its subtypes, as one piece of text. The function must be thread-safe. */
    public <T> Builder format(Class<T> type, Function<? super T, String> writer) {
      formats.add(new Scalar<>(Scalars.boxed(type), requireNonNull(writer, "writer"), null));
      return this;
    }

    /** As {@link #format(Class, Function)}, and reads exactly that type from replies. */
    public <T> Builder format(
        Class<T> type, Function<? super T, String> writer, Function<String, ? extends T> reader) {
      requireNonNull(writer, "writer");
      formats.add(new Scalar<>(Scalars.boxed(type), writer, requireNonNull(reader, "reader")));
      return this;
    }

    /**
     * Lets annotations decide how a property is written, ahead of any format for its type. The
     * finder is given a property's class (the element's, for a list or an optional) and its
     * annotations, and gives a writer or null. Finders are asked in the order of adding, and must
     * be thread-safe, as must their writers.
     */
    public Builder propertyFormats(
        BiFunction<Class<?>, List<Annotation>, @Nullable Function<Object, String>> finder) {
      requireNonNull(finder, "finder");
      var earlier = propertyFormats;
      propertyFormats =
          (type, annotations) -> {
            Function<Object, String> writer = earlier.apply(type, annotations);
            return writer != null ? writer : finder.apply(type, annotations);
          };
      return this;
    }

    /** Makes the codec. */
    public FormCodec build() {
      Scalars scalars = new Scalars(formats);
      Names names = new Names(jsonNames, naming, propertyFormats, scalars);
      boolean brackets = nesting == Nesting.BRACKETS;
      return new FormCodec(Rules.of(scalars, names, brackets, nullsAsEmpty, likeJson), copy());
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.formats.addAll(formats);
      copy.nesting = nesting;
      copy.naming = naming;
      copy.nullsAsEmpty = nullsAsEmpty;
      copy.jsonNames = jsonNames;
      copy.likeJson = likeJson;
      copy.propertyFormats = propertyFormats;
      return copy;
    }
  }
}
