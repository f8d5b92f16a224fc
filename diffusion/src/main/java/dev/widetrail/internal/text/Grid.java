package dev.widetrail.internal.text;

import static java.util.stream.Collectors.joining;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A matrix's entries as they are spelled: rows, none of them empty, or a structure's one row.
 *
 * @param margins the other tokens that belong to it, such as its headings and its size
 */
record Grid(List<List<Token>> rows, Optional<Structure> structure, List<Token> margins) {
  static final String LIMITS =
      "the limit is order %s, or %s over GF(2)".formatted(Layer.MAX_ORDER, Layer.MAX_BINARY_ORDER);

  Grid(List<List<Token>> rows) {
    this(rows, Optional.empty(), List.of());
  }

  Grid taking(List<Token> more) {
    return new Grid(rows, structure, Stream.concat(margins.stream(), more.stream()).toList());
  }

  List<Token> entries() {
    return Layouts.flatten(rows);
  }

  Token first() {
    return rows.get(0).get(0);
  }

  boolean isSquare() {
    return !rows.isEmpty() && rows.stream().allMatch(row -> row.size() == rows.size());
  }

  /** The matrix. Without a field, the entries must all be 0 or 1, and it is over GF(2). */
  Matrix evaluate(
      Optional<Field> given, OptionalInt radix, boolean ours, Consumer<String> warnings) {
    int order = structure.isPresent() ? rows.get(0).size() : rows.size();
    Field field = given.orElse(Field.GF2);
    if (order > (field.equals(Field.GF2) ? Layer.MAX_BINARY_ORDER : Layer.MAX_ORDER)) {
      throw first().refuse("the matrix has order %s, but %s", order, LIMITS);
    }
    if (structure.isEmpty() && !isSquare()) {
      throw notSquare();
    }
    long[] values = Entries.read(entries(), given, radix, ours, warnings);
    return structure.isPresent()
        ? structure.get().build(field, values)
        : Matrix.of(field, order, order, (i, j) -> values[i * order + j]);
  }

  private IllegalArgumentException notSquare() {
    List<Token> model =
        rows.stream()
            .filter(row -> row.size() == rows.size())
            .findFirst()
            .orElseGet(this::typicalRow);
    for (List<Token> row : rows) {
      if (row.size() != model.size()) {
        return row.get(0)
            .refuse(
                "the row %s has %s, but the row in line %s has %s",
                quote(row), entries(row.size()), model.get(0).line(), model.size());
      }
    }
    if (rows.size() == 1) {
      return first()
          .refuse(
              "%s is a single row of %s; give every row, or write circ(...) or had(...)",
              quote(model), entries(model.size()));
    }
    return first()
        .refuse(
            "the matrix that starts with %s has %s rows of %s, but it must be square",
            quote(model), rows.size(), entries(model.size()));
  }

  /** A row of the median length. */
  List<Token> typicalRow() {
    int length = rows.stream().mapToInt(List::size).sorted().toArray()[rows.size() / 2];
    return rows.stream().filter(row -> row.size() == length).findFirst().orElseThrow();
  }

  private static String entries(int count) {
    return count + (count == 1 ? " entry" : " entries");
  }

  private static String quote(List<Token> row) {
    return Token.quote(row.stream().limit(40).map(Token::text).collect(joining(" ")));
  }
}
