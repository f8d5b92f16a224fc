package dev.widetrail.cli.io;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Text and tables for LaTeX with no package. */
public final class Latex {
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

  private Latex() {}

  /** Lines that LaTeX passes over. */
  public static String comments(Stream<String> notes) {
    return notes.map(note -> "% " + Prose.printable(note) + "\n").collect(joining());
  }

  /** Tables one above another, as one box. */
  public static String stacked(Stream<String> tables) {
    return tables.collect(
        joining("\\\\\n\\\\\n", "\\begin{tabular}{@{}l@{}}\n", "\\end{tabular}\n"));
  }

  /** A small table of rows from {@link #row}, with an l or an r for each column. */
  public static String table(String alignment, String head, String body) {
    return "\\footnotesize\\setlength{\\tabcolsep}{3pt}%\n\\begin{tabular}{@{}"
        + alignment
        + "@{}}\n\\hline\n"
        + head
        + "\\hline\n"
        + body
        + "\\hline\n\\end{tabular}%\n";
  }

  public static String row(Stream<String> cells) {
    return cells.map(TEXT::escape).collect(joining(" & ", "", " \\\\\n"));
  }

  /** A user's text, which wraps to a width in points. */
  public static String box(String text, int width) {
    String settable =
        UNSET
            .matcher(Normalizer.normalize(Prose.printable(text), Normalizer.Form.NFC))
            .replaceAll(unset -> "<U+%04X>".formatted(unset.group().codePointAt(0)));
    return Splitter.on(' ')
        .splitToStream(settable)
        .map(
            word ->
                word.matches("[a-z]{1,11}[,;:]?")
                    ? TEXT.escape(word)
                    : UNBROKEN
                        .splitToStream(word)
                        .map(TEXT::escape)
                        .collect(joining("\\allowbreak{}")))
        .collect(joining(" ", "\\parbox[t]{" + width + "pt}{\\raggedright ", "\\strut}"));
  }
}
