package dev.widetrail.cli;

import static java.util.stream.Collectors.joining;

import dev.widetrail.benchmarks.Candidate;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;

/** A comparison for the terminal, within 100 columns. */
final class ComparisonText {
  private static final int WIDTH = 100;
  private static final int SHORTEST_NAME = 8;

  private ComparisonText() {}

  /** The part that is ready at once. */
  static String analysis(Results results) {
    return paragraphs(Stream.of(Findings.question(results.comparison())))
        + "\n"
        + table(results, Column.ANALYSIS)
        + "\n"
        + paragraphs(Findings.analysisKey(results).stream());
  }

  /** The part that follows: the table with its speeds, if there are any, and the answer. */
  static String conclusion(Results results) {
    String table = results.race().isPresent() ? "\n" + table(results, Column.of(results)) : "";
    Stream<String> lines =
        Stream.of(Findings.answer(results), Findings.speedKey(results), List.of(Findings.LIMITS))
            .flatMap(List::stream);
    return table + "\n" + paragraphs(lines);
  }

  private static String table(Results results, List<Column> columns) {
    int longest =
        results.candidates().stream().mapToInt(c -> Findings.name(c).length()).max().orElseThrow();
    String whole = table(results, columns, longest);
    int excess = whole.lines().mapToInt(String::length).max().orElseThrow() - WIDTH;
    return excess <= 0 ? whole : table(results, columns, Math.max(SHORTEST_NAME, longest - excess));
  }

  private static String table(Results results, List<Column> columns, int nameWidth) {
    TextTable table =
        new TextTable(
                columns.stream().map(column -> column.isText() ? "l" : "r").collect(joining()))
            .row(columns.stream().map(column -> column.upper).toArray())
            .row(columns.stream().map(column -> column.lower).toArray());
    for (Candidate candidate : results.candidates()) {
      Object[] cells = columns.stream().map(column -> column.cell(results, candidate)).toArray();
      cells[0] = StringUtils.abbreviateMiddle(Findings.name(candidate), "~", nameWidth);
      table.row(cells);
    }
    return table.toString();
  }

  private static String paragraphs(Stream<String> lines) {
    return lines
        .map(line -> WordUtils.wrap(line, WIDTH - 2, "\n  ", true) + "\n")
        .collect(joining());
  }
}
