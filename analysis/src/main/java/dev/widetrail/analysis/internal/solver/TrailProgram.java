package dev.widetrail.analysis.internal.solver;

import dev.widetrail.analysis.internal.model.Model;
import java.util.stream.IntStream;

/**
 * The trails of a model. The first variables are the cells, round by round; their sum is the
 * objective.
 */
final class TrailProgram extends IntegerProgram {
  private final Model model;
  private final int rounds;

  TrailProgram(Model model, ColumnEncoding encoding, int rounds) {
    this.model = model;
    this.rounds = rounds;
    for (int cell = 0; cell < rounds * model.cells(); cell++) {
      variable("x" + (cell / model.cells() + 1) + "_" + cell % model.cells());
    }
    for (int column = 0; column < (rounds - 1) * model.columns(); column++) {
      variable("a" + (column / model.columns() + 1) + "_" + column % model.columns());
    }
    atLeast(1).add(1, cells(1, 1));
    for (int round = 1; round < rounds; round++) {
      for (int column = 0; column < model.columns(); column++) {
        mix(
            encoding,
            round + "_" + column,
            inputs(round, column),
            outputs(round, column),
            active(round, column));
      }
    }
  }

  /** About how many coefficients a program has, without building it. */
  static long terms(Model model, ColumnEncoding encoding, int rounds) {
    return 2L * model.cells() * (rounds - 1) * (encoding.size() + 5);
  }

  int[] objective() {
    return cells(1, rounds);
  }

  /** The variables of all cells from one round to another, inclusive. */
  int[] cells(int first, int last) {
    return IntStream.range((first - 1) * model.cells(), last * model.cells()).toArray();
  }

  /** The variables of the cells that a round's permutation brings into a column. */
  int[] inputs(int round, int column) {
    return IntStream.range(column * model.rows(), (column + 1) * model.rows())
        .map(place -> (round - 1) * model.cells() + model.source(place))
        .toArray();
  }

  /** The variables of the cells that leave a round's mixing of a column. */
  int[] outputs(int round, int column) {
    int top = round * model.cells() + column * model.rows();
    return IntStream.range(top, top + model.rows()).toArray();
  }

  /** The variable that says whether a column is active in a round's mixing. */
  int active(int round, int column) {
    return rounds * model.cells() + (round - 1) * model.columns() + column;
  }
}
