package dev.widetrail.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import dev.widetrail.benchmarks.Candidate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A comparison's table as a LaTeX {@code tabular} that needs no package. Its notes are comments.
 */
final class ComparisonLatex {
  private static final Escaper TEXT =
      Escapers.builder()
          .addEscape('\\', "\\textbackslash{}")
          .addEscape('{', "\\{")
          .addEscape('}', "\\}")
          .addEscape('$', "\\$")
          .addEscape('&', "\\&")
          .addEscape('#', "\\#")
          .addEscape('%', "\\%")
          .addEscape('_', "\\_")
          .addEscape('^', "\\textasciicircum{}")
          .addEscape('~', "\\textasciitilde{}")
          .addEscape('<', "\\textless{}")
          .addEscape('>', "\\textgreater{}")
          .addEscape('|', "\\textbar{}")
          // At the start of a row, these would be read as arguments of the \\ before it.
          .addEscape('[', "{[}")
          .addEscape('*', "{*}")
          .addEscape('±', "$\\pm$")
          .addEscape('≤', "$\\le$")
          .addEscape('≥', "$\\ge$")
          .build();

  private ComparisonLatex() {}

  static String of(Results results) {
    List<Column> columns = Column.of(results);
    StringBuilder latex = new StringBuilder();
    Stream.of(
            List.of(Findings.question(results.comparison())),
            Findings.analysisKey(results),
            Findings.speedKey(results),
            List.of(Findings.LIMITS, results.command()))
        .flatMap(List::stream)
        .forEach(note -> latex.append("% ").append(Findings.printable(note)).append('\n'));
    String alignment =
        columns.stream().map(column -> column.isText() ? "l" : "r").collect(joining());
    latex.append("\\begin{tabular}{").append(alignment).append("}\n\\hline\n");
    latex.append(row(columns, column -> column.upper)).append(row(columns, column -> column.lower));
    if (results.race().isPresent()) {
      latex.append(row(columns, column -> Column.SPEEDS.contains(column) ? "(MB/s)" : ""));
    }
    latex.append("\\hline\n");
    for (Candidate candidate : results.candidates()) {
      latex.append(row(columns, column -> column.cell(results, candidate)));
    }
    return latex.append("\\hline\n\\end{tabular}\n").toString();
  }

  private static String row(List<Column> columns, Function<Column, String> cell) {
    return columns.stream().map(cell).map(TEXT::escape).collect(joining(" & ", "", " \\\\\n"));
  }
}
