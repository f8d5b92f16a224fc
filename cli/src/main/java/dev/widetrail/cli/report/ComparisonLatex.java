package dev.widetrail.cli.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import dev.widetrail.benchmarks.Candidate;
import java.text.Normalizer;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A comparison's figures as one LaTeX {@code tabular} that needs no package. It stacks narrow
 * tables, to fit the 345 pt of an article's page. Its notes are comments.
 */
public final class ComparisonLatex {
  private static final List<Column> COSTS =
      List.of(
          Column.LAYER,
          Column.CLASS,
          Column.INVOLUTORY,
          Column.XORS,
          Column.INVERSE_XORS,
          Column.ROUNDS,
          Column.GATES);
  private static final List<Column> BOUNDS =
      List.of(
          Column.LAYER,
          Column.ACTIVE,
          Column.DIFFUSION,
          Column.IMPOSSIBLE,
          Column.THRESHOLD,
          Column.ROUNDS_BY_BRANCH);
  private static final List<Column> SPEEDS =
      Stream.concat(Stream.of(Column.LAYER, Column.RELATIVE), Column.SPEEDS.stream()).toList();

  /** A name may break after this many characters, which fit its column even if all are wide. */
  private static final Splitter UNBROKEN = Splitter.fixedLength(8);

  /**
   * What stops pdflatex when no package is loaded: all but ASCII, Greek that {@link #TEXT} knows
   * and most Latin letters.
   */
  private static final Pattern UNSET =
      Pattern.compile("[^ -~±≤≥αβγθλπσÀ-ž]|[×÷ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]");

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
          .addEscape('"', "\\texttt{\"}")
          .addEscape('α', "$\\alpha$")
          .addEscape('β', "$\\beta$")
          .addEscape('γ', "$\\gamma$")
          .addEscape('θ', "$\\theta$")
          .addEscape('λ', "$\\lambda$")
          .addEscape('π', "$\\pi$")
          .addEscape('σ', "$\\sigma$")
          .addEscape('±', "$\\pm$")
          .addEscape('≤', "$\\le$")
          .addEscape('≥', "$\\ge$")
          .build();

  private ComparisonLatex() {}

  public static String of(Results results) {
    String notes =
        Stream.of(
                List.of(Findings.question(results.comparison())),
                Verdict.of(results),
                Findings.analysisKey(results),
                Findings.speedKey(results),
                List.of(Findings.LIMITS, results.command()))
            .flatMap(List::stream)
            .map(note -> "% " + Findings.printable(note) + "\n")
            .collect(joining());
    return Stream.concat(Stream.of(COSTS, BOUNDS), results.race().stream().map(race -> SPEEDS))
        .map(columns -> table(results, columns))
        .collect(
            joining("\\\\\n\\\\\n", notes + "\\begin{tabular}{@{}l@{}}\n", "\\end{tabular}\n"));
  }

  private static String table(Results results, List<Column> columns) {
    StringBuilder latex = new StringBuilder("\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n");
    latex.append(
        columns.stream()
            .map(column -> column.isText() ? "l" : "r")
            .collect(joining("", "\\begin{tabular}{@{}", "@{}}\n\\hline\n")));
    latex.append(row(columns, column -> column.upper)).append(row(columns, column -> column.lower));
    if (columns.equals(SPEEDS)) {
      latex.append(row(columns, column -> Column.SPEEDS.contains(column) ? "(MB/s)" : ""));
    }
    latex.append("\\hline\n");
    for (Candidate candidate : results.candidates()) {
      latex
          .append(name(candidate))
          .append(
              row(
                  columns,
                  column -> column == Column.LAYER ? "" : column.cell(results, candidate)));
    }
    return latex.append("\\hline\n\\end{tabular}%\n").toString();
  }

  private static String name(Candidate candidate) {
    String name =
        UNSET
            .matcher(Normalizer.normalize(Findings.name(candidate), Normalizer.Form.NFC))
            .replaceAll(unset -> "<U+%04X>".formatted(unset.group().codePointAt(0)));
    return UNBROKEN
        .splitToStream(name)
        .map(TEXT::escape)
        .collect(joining("\\allowbreak{}", "\\parbox[t]{72pt}{\\raggedright ", "\\strut}"));
  }

  private static String row(List<Column> columns, Function<Column, String> cell) {
    return columns.stream().map(cell).map(TEXT::escape).collect(joining(" & ", "", " \\\\\n"));
  }
}
