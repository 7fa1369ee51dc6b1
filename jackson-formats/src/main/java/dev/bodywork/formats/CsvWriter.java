package dev.bodywork.formats;

import dev.bodywork.MediaType;
import dev.bodywork.Payload;
import dev.bodywork.WriteContext;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SequenceWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.dataformat.csv.CsvGenerator;
import tools.jackson.dataformat.csv.CsvParser;
import tools.jackson.dataformat.csv.CsvSchema;
import tools.jackson.dataformat.csv.CsvValueDecorator;

/** Writes rows one at a time, under a header that the first of them decides. */
final class CsvWriter implements Payload.Writer {
  private final Iterator<?> rows;
  private final Type rowType;
  private final Binding binding;
  private final MediaType mediaType;
  private final Charset charset;
  private final boolean guardsFormulas;
  private final Map<Object, Table> tables;

  /** The columns of a type of row, and their writer. */
  record Table(Collection<String> names, ObjectWriter writer) {}

  CsvWriter(Iterator<?> rows, Type rowType, CsvFormat format, WriteContext context) {
    this.rows = rows;
    this.rowType = rowType;
    this.binding = format.binding(context.codecs());
    this.mediaType = context.mediaType();
    this.charset = context.charset();
    this.guardsFormulas = format.guardsFormulas;
    this.tables = format.tables;
  }

  /** After a failure nothing is closed, since that would complete the row. */
  @Override
  public void writeTo(OutputStream out) throws IOException {
    try {
      Object row = nextRow();
      Table table = tableFor(row);
      ObjectWriter writer = table.writer();
      Collection<String> names = table.names();
      JsonGenerator generator = Format.textGenerator(writer, out, charset);
      if (CsvFormat.hasHeader(mediaType) && !names.isEmpty()) {
        generator.writeStartObject();
        names.forEach(name -> generator.writeStringProperty(name, name));
        generator.writeEndObject();
      }
      boolean isOneType = Modifier.isFinal(Generics.raw(rowType).getModifiers());
      SequenceWriter sequence =
          (isOneType ? writer.forType(binding.mapper().constructType(rowType)) : writer)
              .writeValues(generator);
      for (; row != null; row = nextRow()) {
        sequence.write(row);
      }
      generator.close();
    } catch (JacksonException e) {
      throw binding.reword(e);
    }
  }

  private @Nullable Object nextRow() throws IOException {
    if (!rows.hasNext()) {
      return null;
    }
    Object row = rows.next();
    if (row == null || row instanceof Iterable<?> || row.getClass().isArray()) {
      throw new IOException("a row must be a record, a bean or a map");
    }
    return row;
  }

  private Table tableFor(@Nullable Object first) throws IOException {
    Type type =
        first == null || first.getClass() == rowType ? rowType : Generics.runtime(rowType, first);
    List<Member> members = binding.membersWritten(type);
    if (!members.isEmpty() || first == null) {
      return tables.computeIfAbsent(
          List.of(binding, type, CsvFormat.usualSeparator(mediaType)),
          key -> table(members.stream().map(Member::name).toList()));
    }
    JsonNode tree = binding.mapper().valueToTree(first);
    if (!tree.isObject()) {
      throw new IOException("a row must be a record, a bean or a map");
    }
    return table(tree.propertyNames());
  }

  /** Jackson would join a list in one cell, with no escape for its separator. */
  private Table table(Collection<String> names) {
    CsvSchema.Builder schema =
        CsvSchema.builder()
            .setColumnSeparator(CsvFormat.usualSeparator(mediaType))
            .setLineSeparator("\r\n")
            .disableArrayElementSeparator();
    for (String name : names) {
      schema.addColumn(
          name, column -> guardsFormulas ? column.withValueDecorator(new FormulaGuard()) : column);
    }
    ObjectWriter writer = binding.mapper().writer(schema.build());
    return new Table(names, writer.without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE));
  }

  private static final class FormulaGuard implements CsvValueDecorator {
    private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|\\s*+[-=+@＝＋－＠]");
    private static final Pattern NUMBER = Pattern.compile("-\\d++(?:\\.\\d++)?(?:E[-+]?\\d++)?");

    @Override
    public String decorateValue(CsvGenerator generator, String cell) {
      return FORMULA.matcher(cell).lookingAt() && !NUMBER.matcher(cell).matches()
          ? "'" + cell
          : cell;
    }

    @Override
    public String undecorateValue(CsvParser parser, String cell) {
      return cell;
    }
  }
}
