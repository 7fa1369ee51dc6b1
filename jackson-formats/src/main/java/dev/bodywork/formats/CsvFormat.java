package dev.bodywork.formats;

import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.model.Containers;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Sequences;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperBuilder;

/** A body as rows: a sequence of them, or exactly one. */
final class CsvFormat extends Format {
  final boolean guardsFormulas;
  final Map<Object, CsvWriter.Table> tables = new ConcurrentHashMap<>();

  CsvFormat(IntFunction<MapperBuilder<?, ?>> mapperOfDepth, boolean guardsFormulas) {
    super(mapperOfDepth, "text/csv", "application/csv", "text/x-csv", "text/tab-separated-values");
    this.guardsFormulas = guardsFormulas;
  }

  static char usualSeparator(MediaType mediaType) {
    return mediaType.subtype().equals("tab-separated-values") ? '\t' : ',';
  }

  static boolean hasHeader(MediaType mediaType) {
    return !mediaType.parameter("header").orElse("").equalsIgnoreCase("absent");
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return canRead(type, mediaType);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    Class<?> row = Generics.raw(rowType(type));
    return row == Object.class
        || Map.class.isAssignableFrom(row)
        || !(Generics.isPlatform(row) || row.isEnum() || Sequences.isSequence(row));
  }

  @Override
  void write(Object value, Type type, Binding binding, OutputStream out, WriteContext context)
      throws IOException {
    Iterable<?> rows = value instanceof Object[] array ? Arrays.asList(array) : List.of(value);
    if (Sequences.isSequence(type) && value instanceof Iterable<?> all) {
      rows = all;
    }
    new CsvWriter(rows.iterator(), rowType(type), this, context).writeTo(out);
  }

  @Override
  public Payload writeElements(Iterator<?> rows, Type rowType, WriteContext context) {
    return Payload.oneShot(
        context.mediaType(), Payload.UNKNOWN_LENGTH, new CsvWriter(rows, rowType, this, context));
  }

  @Override
  @Nullable Object read(Content content, Type type, Binding binding) throws IOException {
    Iterator<?> rows = readElements(content, rowType(type));
    if (Sequences.isSequence(type)) {
      return Containers.collect(rows, type);
    }
    Object only = rows.hasNext() ? rows.next() : null;
    if (rows.hasNext()) {
      throw new IOException("it holds more than one row. Return a List or a Stream");
    }
    return only;
  }

  @Override
  public Iterator<?> readElements(Content content, Type rowType) throws IOException {
    return new CsvRows(content, rowType, binding(content.codecs()));
  }

  private static Type rowType(Type type) {
    Type element = Sequences.isSequence(type) ? Generics.element(type) : null;
    return element == null ? type : element;
  }
}
