package dev.widetrail.analysis.internal.solver;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.Transitions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A linear program in 0/1 variables, which CP-SAT solves and {@link LpFormat} writes. */
public sealed class IntegerProgram permits TrailProgram {
  /** A sum of variables, each times a coefficient, that is at least a figure, or exactly that. */
  public static final class Constraint {
    final Map<Integer, Integer> coefficients = new LinkedHashMap<>();
    final int least;
    final boolean exact;

    private Constraint(int least, boolean exact) {
      this.least = least;
      this.exact = exact;
    }

    public Constraint add(int coefficient, int... variables) {
      for (int variable : variables) {
        coefficients.merge(variable, coefficient, Integer::sum);
      }
      return this;
    }
  }

  private final List<String> names = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Map<Transitions, ColumnEncoding> encodings = new HashMap<>();

  List<String> names() {
    return names;
  }

  List<Constraint> constraints() {
    return constraints;
  }

  /** A new constraint, whose sum is still empty. */
  public Constraint atLeast(int least) {
    constraints.add(new Constraint(least, false));
    return constraints.get(constraints.size() - 1);
  }

  private Constraint zero() {
    constraints.add(new Constraint(0, true));
    return constraints.get(constraints.size() - 1);
  }

  public int variable(String name) {
    names.add(name);
    return names.size() - 1;
  }

  /** Holds the cells that enter and leave a column to what its layer allows. */
  public void mix(Transitions transitions, int[] inputs, int[] outputs) {
    String place = "_" + names.size();
    mix(
        encodings.computeIfAbsent(transitions, ColumnEncoding::of),
        place,
        inputs,
        outputs,
        variable("a" + place));
  }

  void mix(ColumnEncoding encoding, String place, int[] inputs, int[] outputs, int active) {
    int[] pair = Ints.concat(outputs, inputs);
    for (int cell : pair) {
      atLeast(0).add(1, active).add(-1, cell);
    }
    atLeast(0).add(1, inputs).add(-1, active);
    atLeast(0).add(1, outputs).add(-1, active);
    Constraint weight = atLeast(0).add(1, pair).add(-encoding.heavy(), active);
    if (!encoding.lightPairs().isEmpty()) {
      listLightPairs(encoding, place, pair, active, weight);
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
  private void listLightPairs(
      ColumnEncoding encoding, String place, int[] pair, int active, Constraint weight) {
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
