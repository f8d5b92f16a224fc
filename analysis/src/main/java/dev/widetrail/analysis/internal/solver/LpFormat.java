package dev.widetrail.analysis.internal.solver;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.internal.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a model in the CPLEX LP format, which most integer solvers read. */
public final class LpFormat {
  private static final long MAX_TERMS = 5_000_000;

  /** Some readers refuse long lines. */
  private static final int TERMS_PER_LINE = 8;

  private LpFormat() {}

  public static String write(Model model, int rounds, String title) {
    ColumnEncoding encoding = ColumnEncoding.of(model.transitions());
    long terms = TrailProgram.terms(model, encoding, rounds);
    checkArgument(
        terms <= MAX_TERMS,
        "the LP model of %s rounds has about %s terms, past the limit, %s; ask for fewer rounds",
        rounds,
        terms,
        MAX_TERMS);
    TrailProgram program = new TrailProgram(model, encoding, rounds);
    List<String> names = program.names();
    StringBuilder text = new StringBuilder();
    text.append("\\ ").append(title).append('\n');
    text.append("\\ xR_I: cell I is active in round R. aR_C: column C is active in its mixing.\n");
    text.append("Minimize\n active:");
    wrap(text, IntStream.of(program.objective()).mapToObj(cell -> "+ " + names.get(cell)).toList());
    text.append("\nSubject To");
    int number = 0;
    for (IntegerProgram.Constraint constraint : program.constraints()) {
      List<String> sum = new ArrayList<>();
      constraint.coefficients.forEach(
          (variable, coefficient) -> sum.add(term(coefficient, names.get(variable))));
      wrap(text.append("\n c").append(++number).append(':'), sum);
      text.append(constraint.exact ? " = " : " >= ").append(constraint.least);
    }
    wrap(text.append("\nBinary\n"), names);
    return text.append("\nEnd\n").toString();
  }

  private static String term(int coefficient, String name) {
    int size = Math.abs(coefficient);
    return (coefficient < 0 ? "- " : "+ ") + (size == 1 ? "" : size + " ") + name;
  }

  private static void wrap(StringBuilder text, List<String> terms) {
    String separator = " ";
    for (List<String> line : Lists.partition(terms, TERMS_PER_LINE)) {
      text.append(separator).append(String.join(" ", line));
      separator = "\n   ";
    }
  }
}
