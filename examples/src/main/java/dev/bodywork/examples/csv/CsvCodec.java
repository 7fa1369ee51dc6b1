package dev.bodywork.examples.csv;

import dev.bodywork.BodyCodec;
import dev.bodywork.Content;
import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import feign.Types;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/** {@code text/csv} for a public record or a list of them: a header, then a row for each. */
public final class CsvCodec implements BodyCodec {
  private static final CSVFormat WITH_HEADER = CSVFormat.DEFAULT.builder().setHeader().get();
  private static final Set<Type> CELLS = Set.of(String.class, int.class, long.class, boolean.class);

  @Override
  public List<MediaType> mediaTypes() {
    return List.of(MediaType.parse("text/csv"));
  }

  @Override
  public boolean canWrite(Type type, MediaType mediaType) {
    return canRead(type, mediaType);
  }

  @Override
  public boolean canRead(Type type, MediaType mediaType) {
    RecordComponent[] columns = rowType(type).getRecordComponents();
    return columns != null && Stream.of(columns).allMatch(c -> CELLS.contains(c.getType()));
  }

  @Override
  public Payload write(Object value, Type type, WriteContext context) throws IOException {
    RecordComponent[] columns = rowType(type).getRecordComponents();
    CSVPrinter csv = CSVFormat.DEFAULT.print(new StringBuilder());
    csv.printRecord(Stream.of(columns).map(RecordComponent::getName));
    for (Object row : value instanceof List<?> rows ? rows : List.of(value)) {
      csv.printRecord(Stream.of(columns).map(column -> cell(row, column)));
    }
    return Payload.of(csv.getOut().toString(), context.mediaType());
  }

  @Override
  public Object read(Content content, Type type) throws IOException {
    List<Object> rows = new ArrayList<>();
    readElements(content, rowType(type)).forEachRemaining(rows::add);
    if (!Types.getRawType(type).isRecord()) {
      return rows;
    } else if (rows.size() != 1) {
      throw new IOException("it has " + rows.size() + " rows, not one");
    }
    return rows.get(0);
  }

  @Override
  public Iterator<?> readElements(Content content, Type type) throws IOException {
    return WITH_HEADER.parse(content.reader()).stream()
        .map(row -> bind(row, rowType(type)))
        .iterator();
  }

  private static Class<?> rowType(Type type) {
    boolean isList = List.class.isAssignableFrom(Types.getRawType(type));
    return Types.getRawType(
        isList && type instanceof ParameterizedType list ? list.getActualTypeArguments()[0] : type);
  }

  private static Object cell(Object row, RecordComponent column) {
    try {
      return column.getAccessor().invoke(row);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot get " + column + ": " + e, e);
    }
  }

  private static Object bind(CSVRecord row, Class<?> type) {
    List<RecordComponent> columns = List.of(type.getRecordComponents());
    Class<?>[] types = columns.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    Object[] cells = columns.stream().map(c -> parse(row.get(c.getName()), c.getType())).toArray();
    try {
      return type.getConstructor(types).newInstance(cells);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot make row " + row.getRecordNumber() + ": " + e, e);
    }
  }

  private static Object parse(String cell, Class<?> type) {
    if (type == boolean.class && !cell.matches("(?i)true|false")) {
      throw new IllegalArgumentException(cell + " is neither true nor false");
    }
    return switch (type.getName()) {
      case "int" -> Integer.valueOf(cell);
      case "long" -> Long.valueOf(cell);
      case "boolean" -> Boolean.valueOf(cell);
      default -> cell;
    };
  }
}
