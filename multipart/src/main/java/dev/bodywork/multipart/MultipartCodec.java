package dev.bodywork.multipart;

import dev.bodywork.BodyCodec;
import dev.bodywork.Codecs;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.form.FormCodec;
import dev.bodywork.form.internal.FieldException;
import dev.bodywork.form.internal.Rules;
import dev.bodywork.form.internal.Targets;
import dev.bodywork.form.internal.Values;
import dev.bodywork.internal.model.Generics;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code multipart/form-data}, {@code /mixed} and {@code /related} bodies without reading
 * files into memory, and reads multipart replies as a list or lazy stream of {@link Part}s, or into
 * a record, bean or map by part name. Immutable.
 */
public final class MultipartCodec implements BodyCodec {
  private static final List<MediaType> MEDIA_TYPES =
      List.of(MediaType.MULTIPART, MediaType.parse("multipart/*"));

  private final @Nullable Rules own;

  /** A codec with the options of the {@link FormCodec} among the same codecs, or the defaults. */
  public MultipartCodec() {
    this.own = null;
  }

  /** A codec with the options of this form codec, for names, nulls and the text of scalars. */
  public MultipartCodec(FormCodec options) {
    this.own = Rules.among(List.of(options));
  }

  @Override
  public List<MediaType> mediaTypes() {
    return MEDIA_TYPES;
  }

  @Override
  public boolean owns(Class<?> type) {
    return type == Part.class || FormDataParts.isFormData(type);
  }

  /** Only form-data needs names, so the other subtypes take a list of anything. */
  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    Type element = Targets.elementOf(type);
    if (element == null) {
      return Rules.DEFAULT.hasFields(Generics.raw(type));
    }
    Class<?> raw = Generics.raw(element);
    return !MediaType.MULTIPART.includes(mediaType)
        || raw == Object.class
        || owns(raw)
        || Values.isFile(raw);
  }

  /** With no boundary it claims only what asks for parts, so that the error can say so. */
  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    return Targets.elementOf(type) == Part.class
        || (mediaType.parameters().containsKey("boundary") && binds(type));
  }

  static boolean binds(Type type) {
    return Targets.elementOf(type) != null || Rules.DEFAULT.hasFields(Generics.raw(type));
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    try {
      return MultipartWriter.write(value, rules(context.codecs()), context);
    } catch (FieldException e) {
      throw e.in(context);
    }
  }

  @Override
  public Payload writeElements(Iterator<?> elements, Type elementType, WriteContext context) {
    return MultipartWriter.writeLazily(elements, rules(context.codecs()), context);
  }

  @Override
  public @Nullable Object read(Content content, Type type) throws IOException {
    return PartBinder.read(content, type, rules(content.codecs()));
  }

  @Override
  public Iterator<?> readElements(Content content, Type elementType) throws IOException {
    return new LazyParts(PartReader.lazy(content, rules(content.codecs())), elementType);
  }

  private Rules rules(Codecs codecs) {
    return (own == null ? Rules.among(codecs.list()) : own).in(codecs);
  }
}
