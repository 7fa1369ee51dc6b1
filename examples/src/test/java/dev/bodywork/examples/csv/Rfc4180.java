package dev.bodywork.examples.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bodywork.tck.Reference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** CSV with a header row, read and written without Commons CSV. */
final class Rfc4180 implements Reference {
  private static final Pattern CELL =
      Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^\",\r\n]*+))(,|\r\n|\\z)");

  @Override
  public byte[] write(Object tree) {
    StringBuilder csv = new StringBuilder();
    for (Object row : tree instanceof List<?> rows ? rows : List.of(tree)) {
      if (csv.isEmpty()) {
        csv.append(line(((Map<?, ?>) row).keySet()));
      }
      csv.append(line(((Map<?, ?>) row).values()));
    }
    return csv.toString().getBytes(UTF_8);
  }

  @Override
  public Object parse(byte[] body) throws IOException {
    List<List<String>> lines = lines(new String(body, UTF_8));
    List<String> header = lines.remove(0);
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> line : lines) {
      if (line.size() != header.size()) {
        throw new IOException(line + " does not fit the header " + header);
      }
      rows.add(
          IntStream.range(0, line.size())
              .boxed()
              .collect(Collectors.toMap(header::get, line::get)));
    }
    return rows;
  }

  private static String line(Collection<?> cells) {
    return cells.stream()
        .map(cell -> '"' + cell.toString().replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "", "\r\n"));
  }

  /** A CR at the very end counts as a line break, as most readers take it. */
  private static List<List<String>> lines(String body) throws IOException {
    String text = body.endsWith("\r") ? body + "\n" : body;
    List<List<String>> lines = new ArrayList<>();
    List<String> line = new ArrayList<>();
    Matcher cell = CELL.matcher(text);
    for (int end = 0; end < text.length() || !line.isEmpty(); end = cell.end()) {
      if (!cell.find()) {
        throw new IOException("a stray or unclosed quote after character " + end);
      }
      line.add(cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\""));
      if (!cell.group(3).equals(",")) {
        lines.add(List.copyOf(line));
        line.clear();
      }
    }
    return lines;
  }
}
