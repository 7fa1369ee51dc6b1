package dev.bodywork.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Reference;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;

/**
 * CSV with a header row, as Commons CSV has it. As for the codec, and as spreadsheets save a file,
 * a row of blank cells is no row, and spaces around a column's name are no part of it.
 */
final class CommonsCsv implements Reference {
  @Override
  public byte[] write(Object tree) throws IOException {
    List<?> rows = tree instanceof List<?> all ? all : List.of(tree);
    Set<Object> names = new LinkedHashSet<>();
    rows.forEach(row -> names.addAll(((Map<?, ?>) row).keySet()));
    CSVPrinter csv = CSVFormat.RFC4180.print(new StringBuilder());
    csv.printRecord(names);
    for (Object row : rows) {
      csv.printRecord(names.stream().map(((Map<?, ?>) row)::get).toList());
    }
    return csv.getOut().toString().getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body) throws IOException {
    CSVParser csv =
        CSVFormat.RFC4180
            .builder()
            .setHeader()
            .get()
            .parse(new StringReader(new String(body, UTF_8)));
    List<Map<String, String>> rows = new ArrayList<>();
    for (CSVRecord row : csv) {
      if (!row.isConsistent()) {
        throw new IOException(row + " does not fit the header");
      }
      if (!row.stream().allMatch(String::isBlank)) {
        Map<String, String> cells = new LinkedHashMap<>();
        row.toMap().forEach((name, cell) -> cells.put(name.strip(), cell));
        rows.add(cells);
      }
    }
    return rows;
  }
}
