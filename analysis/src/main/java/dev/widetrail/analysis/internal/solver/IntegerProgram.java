package dev.widetrail.analysis.internal.solver;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The trails of a model as a linear program in 0/1 variables, which CP-SAT solves and {@link
 * LpFormat} writes. The first variables are the cells, round by round; their sum is the objective.
 */
final class IntegerProgram {
  /** A sum of variables, each times a coefficient, that is at least a figure, or exactly that. */
  static final class Constraint {
    final Map<Integer, Integer> coefficients = new LinkedHashMap<>();
    final int least;
    final boolean exact;

    private Constraint(int least, boolean exact) {
      this.least = least;
      this.exact = exact;
    }

    Constraint add(int coefficient, int... variables) {
      for (int variable : variables) {
        coefficients.merge(variable, coefficient, Integer::sum);
      }
      return this;
    }
  }

  private final Model model;
  private final ColumnEncoding encoding;
  private final int rounds;
  private final List<String> names = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();

  IntegerProgram(Model model, ColumnEncoding encoding, int rounds) {
    this.model = model;
    this.encoding = encoding;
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
        mix(round, column);
      }
    }
  }

  /** About how many coefficients a program has, without building it. */
  static long terms(Model model, ColumnEncoding encoding, int rounds) {
    return 2L * model.cells() * (rounds - 1) * (encoding.size() + 5);
  }

  List<String> names() {
    return names;
  }

  List<Constraint> constraints() {
    return constraints;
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

  /** A new constraint, whose sum is still empty. */
  Constraint atLeast(int least) {
    constraints.add(new Constraint(least, false));
    return constraints.get(constraints.size() - 1);
  }

  private Constraint zero() {
    constraints.add(new Constraint(0, true));
    return constraints.get(constraints.size() - 1);
  }

  private int variable(String name) {
    names.add(name);
    return names.size() - 1;
  }

  private void mix(int round, int column) {
    int[] outputs = outputs(round, column);
    int[] inputs = inputs(round, column);
    int[] pair = Ints.concat(outputs, inputs);
    String place = round + "_" + column;
    int active = active(round, column);
    for (int cell : pair) {
      atLeast(0).add(1, active).add(-1, cell);
    }
    atLeast(0).add(1, inputs).add(-1, active);
    atLeast(0).add(1, outputs).add(-1, active);
    Constraint weight = atLeast(0).add(1, pair).add(-encoding.heavy(), active);
    if (!encoding.lightPairs().isEmpty()) {
      listLightPairs(place, pair, active, weight);
    }
    for (ColumnEncoding.Cube cube : encoding.forbidden()) {
      Constraint differs = atLeast(1 - Integer.bitCount(cube.pair() & ~cube.free()));
      for (int bit = 0; bit < pair.length; bit++) {
        if (!has(cube.free(), bit)) {
          differs.add(has(cube.pair(), bit) ? -1 : 1, pair[bit]);
        }
      }
    }
  }

  /** An active column is heavy or picks one light pair, which then fixes its cells. */
  private void listLightPairs(String place, int[] pair, int active, Constraint weight) {
    int heavy = variable("h" + place);
    Constraint picksOne = zero().add(1, heavy).add(-1, active);
    List<Constraint> set = new ArrayList<>();
    List<Constraint> clear = new ArrayList<>();
    for (int cell : pair) {
      set.add(atLeast(0).add(1, cell));
      clear.add(atLeast(0).add(1, heavy).add(-1, cell));
    }
    for (int light : encoding.lightPairs()) {
      int picked = variable("p" + place + "_" + light);
      picksOne.add(1, picked);
      weight.add(encoding.heavy() - Integer.bitCount(light), picked);
      for (int bit = 0; bit < pair.length; bit++) {
        if (has(light, bit)) {
          set.get(bit).add(-1, picked);
          clear.get(bit).add(1, picked);
        }
      }
    }
  }

  private static boolean has(int bits, int bit) {
    return (bits >> bit & 1) != 0;
  }
}
