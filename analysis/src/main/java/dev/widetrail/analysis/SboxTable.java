package dev.widetrail.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the outputs in a table that may also list its inputs. It drops numbers only where they
 * count 0, 1, 2, ... and what remains is a whole S-box.
 */
final class SboxTable {
  private SboxTable() {}

  static List<String> outputs(List<List<String>> rows) {
    return underInputs(rows).or(() -> withinEdges(rows)).orElse(flatten(rows));
  }

  static List<String> flatten(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).toList();
  }

  /** A line of inputs above each line of outputs. */
  private static Optional<List<String>> underInputs(List<List<String>> rows) {
    List<String> inputs = everyOther(rows, 0);
    List<String> outputs = everyOther(rows, 1);
    return inputs.size() == outputs.size() && counts(inputs, 1) && fit(outputs)
        ? Optional.of(outputs)
        : Optional.empty();
  }

  /** A column of inputs or of row labels on the left, a line of column labels on top, or both. */
  private static Optional<List<String>> withinEdges(List<List<String>> rows) {
    boolean headed = Integer.bitCount(rows.size()) > 1 && counts(rows.get(0), 1);
    List<List<String>> body = rows.subList(headed ? 1 : 0, rows.size());
    int width = body.get(0).size();
    if (body.stream().anyMatch(row -> row.size() != width)) {
      return Optional.empty();
    }
    List<String> labels = body.stream().map(row -> row.get(0)).toList();
    List<String> rest = flatten(body.stream().map(row -> row.subList(1, width)).toList());
    if ((counts(labels, 1) || counts(labels, width - 1)) && fit(rest)) {
      return Optional.of(rest);
    }
    return Optional.of(flatten(body)).filter(SboxTable::fit);
  }

  private static List<String> everyOther(List<List<String>> rows, int first) {
    return flatten(
        IntStream.range(0, rows.size()).filter(i -> i % 2 == first).mapToObj(rows::get).toList());
  }

  /** Whether the numbers are 0, step, 2·step and so on. */
  private static boolean counts(List<String> numbers, int step) {
    return numbers.size() > 1
        && Numerals.radixes()
            .anyMatch(
                radix ->
                    IntStream.range(0, numbers.size())
                        .allMatch(i -> Numerals.value(numbers.get(i), radix) == i * step));
  }

  private static boolean fit(List<String> entries) {
    return Integer.bitCount(entries.size()) == 1
        && Numerals.radixes()
            .anyMatch(
                radix ->
                    entries.stream()
                        .mapToInt(entry -> Numerals.value(entry, radix))
                        .allMatch(value -> value >= 0 && value < entries.size()));
  }
}
