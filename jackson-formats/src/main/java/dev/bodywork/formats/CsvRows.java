package dev.bodywork.formats;

import dev.bodywork.Content;
import dev.bodywork.internal.model.Generics;
import dev.bodywork.internal.model.Optionals;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.MappingIterator;
import tools.jackson.dataformat.csv.CsvMapper;
import tools.jackson.dataformat.csv.CsvReadFeature;

/** The rows of a reply, each bound when it is asked for. */
final class CsvRows implements Iterator<@Nullable Object> {
  private static final Set<Class<?>> FRACTIONAL =
      Set.of(
          double.class,
          Double.class,
          float.class,
          Float.class,
          BigDecimal.class,
          OptionalDouble.class);
  private static final Pattern WITH_COMMA = Pattern.compile("[-+]?\\d++,\\d++(?:[eE][-+]?\\d++)?");
  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final Binding binding;
  private final CsvCells cells;
  private final char separator;
  private final List<String> names;
  private final boolean[] isText;
  private final boolean[] isFractional;
  private final boolean trims;
  private final CsvRowParser parser;
  private final MappingIterator<Object> values;
  private @Nullable List<String> row;
  private boolean hasDecimalCommas;

  CsvRows(Content content, Type type, Binding binding) throws IOException {
    CsvMapper mapper = (CsvMapper) binding.mapper();
    List<Member> members = binding.membersRead(type);
    char usual = CsvFormat.usualSeparator(content.mediaType());
    this.binding = binding;
    this.trims = mapper.isEnabled(CsvReadFeature.TRIM_SPACES);
    this.cells = new CsvCells(content.reader(), mapper.isEnabled(CsvReadFeature.ALLOW_COMMENTS));
    CsvHeader header =
        CsvFormat.hasHeader(content.mediaType()) ? CsvHeader.find(cells, usual, members) : null;
    header = header == null ? CsvHeader.implied(cells, usual, members) : header;
    cells.forget();
    this.separator = header.separator();
    this.names = header.names();
    this.isText = new boolean[names.size()];
    this.isFractional = new boolean[names.size()];
    boolean isMap = Map.class.isAssignableFrom(Generics.raw(type));
    Type others = isMap ? Generics.argument(type, Map.class, 1) : Object.class;
    boolean keepsEmpty = !mapper.isEnabled(CsvReadFeature.EMPTY_STRING_AS_NULL);
    for (int i = 0; i < names.size(); i++) {
      Type own = header.types().get(i);
      Type cell = own == null ? others : own;
      isText[i] = keepsEmpty && Generics.raw(cell).isAssignableFrom(String.class);
      isFractional[i] = FRACTIONAL.contains(Generics.raw(Optionals.contentType(cell)));
    }
    this.parser = new CsvRowParser(names, mapper._deserializationContext());
    this.values = binding.reader(type).readValues(parser);
  }

  @Override
  public boolean hasNext() {
    try {
      while (row == null || isBlank(row, 0)) {
        row = cells.row(separator);
        if (row == null) {
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Object next() {
    List<String> read = hasNext() ? row : null;
    if (read == null) {
      throw new NoSuchElementException();
    }
    row = null;
    if (!isBlank(read, names.size()) || isShort(read)) {
      throw failure(
          "it has %d cells, and the header has %d".formatted(read.size(), names.size()), null);
    }
    @Nullable String[] texts = parser.start();
    for (int i = 0; i < texts.length; i++) {
      String cell = i >= read.size() ? "" : trims ? read.get(i).strip() : read.get(i);
      if (isFractional[i] && separator != ',') {
        cell = withDecimalPoint(cell.strip(), names.get(i));
      }
      texts[i] = (isText[i] && !names.get(i).isEmpty()) || !cell.isBlank() ? cell : null;
    }
    try {
      return values.nextValue();
    } catch (JacksonException e) {
      throw failure(String.valueOf(binding.reword(e).getMessage()), e);
    }
  }

  /** Only the columns with no name, which spreadsheets add at the right, may be missing. */
  private boolean isShort(List<String> read) {
    return !isBlank(names, read.size());
  }

  /**
   * Where a comma parts no cells it may be the decimal mark, and a point may then part thousands.
   */
  private String withDecimalPoint(String number, String column) {
    boolean hasComma = number.indexOf(',') >= 0 && WITH_COMMA.matcher(number).matches();
    if (hasComma != hasDecimalCommas && MAY_BE_THOUSANDS.matcher(number).matches()) {
      throw failure(
          "%s in %s may have a decimal mark or a mark for thousands"
              .formatted(TextForm.quote(number), column),
          null);
    }
    hasDecimalCommas |= hasComma;
    return hasComma ? number.replace(',', '.') : number;
  }

  private UncheckedIOException failure(String reason, @Nullable Exception cause) {
    String message = "line " + cells.line() + ": " + reason;
    return new UncheckedIOException(message, new IOException(message, cause));
  }

  private static boolean isBlank(List<String> cells, int from) {
    for (int i = from; i < cells.size(); i++) {
      if (!cells.get(i).isBlank()) {
        return false;
      }
    }
    return true;
  }
}
