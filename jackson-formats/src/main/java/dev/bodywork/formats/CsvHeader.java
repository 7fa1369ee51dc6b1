package dev.bodywork.formats;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.bodywork.internal.model.TextForm;
import dev.bodywork.json.internal.Member;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the columns.
 *
 * @param names of the properties that the columns fill; a column of no property keeps its own
 * @param types of those properties; null for a column of none
 * @param score the columns that have a property; for a map, those that have a name
 * @param after where the rows begin
 */
record CsvHeader(
    char separator,
    int line,
    List<String> names,
    List<@Nullable Type> types,
    int score,
    CsvCells.Mark after) {
  private static final int MOST_LINES_ABOVE = 20;

  /**
   * Finds the first line that names two properties, under any separator, or else the first that
   * names one. With no members, any names will do. Null if the text is blank.
   */
  static @Nullable CsvHeader find(CsvCells cells, char usual, List<Member> members)
      throws IOException {
    CsvHeader weak = null;
    CsvHeader first = null;
    for (int tried = 0; tried <= MOST_LINES_ABOVE; ) {
      CsvHeader line = bestReading(cells, usual, members);
      if (line == null) {
        break;
      } else if (line.score >= (members.size() == 1 ? 1 : 2)) {
        requireTitle(members.isEmpty() ? weak : null, line, usual);
        return line.checked(cells, members);
      }
      weak = weak == null && line.score > 0 ? line : weak;
      if (!line.isBlank()) {
        first = first == null ? line : first;
        tried++;
      }
    }
    if (weak == null && first != null) {
      throw new IOException(
          "it has no header: line %d is %s, and the columns wanted are %s"
              .formatted(
                  first.line,
                  TextForm.quote(String.join(String.valueOf(first.separator), first.names)),
                  members.stream().map(Member::name).toList()));
    }
    return weak == null ? null : weak.checked(cells, members);
  }

  /** For a body that says it has no header: the properties in their order. */
  static CsvHeader implied(CsvCells cells, char separator, List<Member> members) {
    return of(members.stream().map(Member::name).toList(), separator, cells, members);
  }

  private static @Nullable CsvHeader bestReading(CsvCells cells, char usual, List<Member> members)
      throws IOException {
    CsvCells.Mark start = cells.mark();
    CsvHeader best = null;
    CsvCells.Misquoted failure = null;
    for (char separator : (usual == ',' ? ",;\t" : "\t,;").toCharArray()) {
      cells.reset(start);
      try {
        List<String> row = cells.row(separator);
        if (row == null) {
          return null;
        }
        best = better(best, of(row, separator, cells, members));
      } catch (CsvCells.Misquoted e) {
        failure = failure == null ? e : failure;
      }
      if (best != null && !members.isEmpty() && best.score == members.size() && best.score > 1) {
        break;
      }
    }
    if (best == null) {
      throw new IOException(failure == null ? null : failure.getMessage(), failure);
    }
    cells.reset(best.after);
    return best;
  }

  private static CsvHeader better(@Nullable CsvHeader one, CsvHeader other) throws IOException {
    if (one == null || (other.isBlank() && !one.isBlank())) {
      return other;
    } else if (one.score == other.score && one.score > 1) {
      throw new IOException(
          "line %d: the separator may be '%s' or '%s'"
              .formatted(one.line, one.separator, other.separator));
    }
    boolean isPadded =
        other.score == one.score && other.score > 0 && other.names.size() > one.names.size();
    return !one.isBlank() && (other.score > one.score || isPadded) ? other : one;
  }

  /** A map has no names by which to tell a title from the header of a single column. */
  private static void requireTitle(@Nullable CsvHeader above, CsvHeader header, char usual)
      throws IOException {
    if (above != null && header.separator != usual && above.separator != header.separator) {
      throw new IOException(
          "line %d may be a title above line %d, or the header of one column. Read into a record"
              .formatted(above.line, header.line));
    }
  }

  private static CsvHeader of(
      List<String> row, char separator, CsvCells cells, List<Member> members) {
    List<String> names = new ArrayList<>();
    List<@Nullable Type> types = new ArrayList<>();
    int score = 0;
    for (String cell : row) {
      Member member = named(cell.strip(), members, row);
      names.add(member != null ? member.name() : cell.strip());
      types.add(member != null ? member.type() : null);
      score += member != null || (members.isEmpty() && !cell.isBlank()) ? 1 : 0;
    }
    return new CsvHeader(separator, cells.line(), names, types, score, cells.mark());
  }

  /** By its exact name, or else whatever the letter case, spaces and dashes. */
  private static @Nullable Member named(String cell, List<Member> members, List<String> row) {
    for (Member member : members) {
      if (member.name().equals(cell)) {
        return member;
      }
    }
    String wanted = letters(cell);
    return members.stream()
        .filter(member -> !row.contains(member.name()))
        .filter(
            member -> spellings(member).anyMatch(name -> letters(name).equalsIgnoreCase(wanted)))
        .findFirst()
        .orElse(null);
  }

  private static Stream<String> spellings(Member member) {
    JsonAlias alias = member.field() == null ? null : member.field().getAnnotation(JsonAlias.class);
    return Stream.concat(
        Stream.of(member.name()), alias == null ? Stream.empty() : Stream.of(alias.value()));
  }

  private static String letters(String name) {
    return name.replace(" ", "").replace("_", "").replace("-", "").replace("\u00A0", "");
  }

  private boolean isBlank() {
    return names.stream().allMatch(String::isEmpty);
  }

  private CsvHeader checked(CsvCells cells, List<Member> members) throws IOException {
    if (after.isCut() && score < members.size()) {
      throw new IOException("line %d: it ends within its header".formatted(line));
    }
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < names.size(); i++) {
      if (!seen.add(names.get(i))
          && (types.get(i) != null || (members.isEmpty() && !names.get(i).isEmpty()))) {
        throw new IOException("line %d: two columns are named %s".formatted(line, names.get(i)));
      }
    }
    cells.reset(after);
    return this;
  }
}
