package dev.widetrail.analysis.related;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.KeyedChain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.analysis.internal.solver.IntegerProgram;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The patterns of a stretch as an integer program, with a variable for each cell of the state and
 * of the sums.
 */
final class StretchProgram {
  private final IntegerProgram program = new IntegerProgram();
  private final List<CellSpace> lanes;
  private final Map<Integer, Integer> added = new TreeMap<>();
  private final List<int[]> sboxes = new ArrayList<>();

  StretchProgram(Stretch stretch, int cells, Function<Layer, Transitions> rules) {
    lanes = stretch.added().parts();
    lanes.forEach(lane -> limit(Lane.of(lane)));
    int[] state = variables(cells);
    sboxes.add(state);
    int firstCell = 0;
    for (List<KeyedChain.Link> gap : stretch.gaps()) {
      for (KeyedChain.Link link : gap) {
        if (link instanceof KeyedChain.Linear linear) {
          state = map(state, linear.segment(), rules);
        } else {
          state = add(state, firstCell);
          firstCell += cells;
        }
      }
      sboxes.add(state);
    }
    program.atLeast(1).add(1, sboxes.get(0)).add(1, Ints.toArray(new TreeSet<>(added.values())));
  }

  private int[] variables(int count) {
    return IntStream.range(0, count).map(unused -> program.variable("")).toArray();
  }

  private void limit(Lane lane) {
    int[] uses = variables(lane.uses().size());
    for (int use = 0; use < uses.length; use++) {
      for (int cell : lane.uses().get(use)) {
        added.put(cell, uses[use]);
      }
    }
    if (lane.cancellations() < uses.length - 1) {
      int active = program.variable("");
      IntStream.of(uses).forEach(use -> program.atLeast(0).add(1, active).add(-1, use));
      program.atLeast(0).add(1, uses).add(lane.cancellations() - uses.length, active);
    }
  }

  private int[] map(int[] state, Segment segment, Function<Layer, Transitions> rules) {
    int[] inputs = segment.gather().stream().map(cell -> state[cell]).toArray();
    int[] outputs = segment.spreads() ? variables(state.length) : inputs;
    for (int top = 0; top < state.length && segment.spreads(); top += segment.order()) {
      program.mix(
          rules.apply(segment.layers().get(top / segment.order())),
          Arrays.copyOfRange(inputs, top, top + segment.order()),
          Arrays.copyOfRange(outputs, top, top + segment.order()));
    }
    return segment.scatter().stream().map(place -> outputs[place]).toArray();
  }

  /** Of two cells and their sum, none is active alone. */
  private int[] add(int[] state, int firstCell) {
    int[] sums = state.clone();
    for (int cell = 0; cell < state.length; cell++) {
      Integer key = added.get(firstCell + cell);
      if (key != null) {
        sums[cell] = program.variable("");
        int[] three = {state[cell], key, sums[cell]};
        IntStream.of(three).forEach(one -> program.atLeast(0).add(1, three).add(-2, one));
      }
    }
    return sums;
  }

  /** Tells the solver that any so many consecutive layers have at least so many active S-boxes. */
  void assume(int layers, int least) {
    for (int first = 0; first + layers <= sboxes.size(); first++) {
      program.atLeast(least).add(1, sboxes(first, first + layers));
    }
  }

  private int[] sboxes(int from, int to) {
    return sboxes.subList(from, to).stream().flatMapToInt(IntStream::of).toArray();
  }

  /** Searches the trails that have fewer active S-boxes than this. */
  CpSat.Minimum minimise(int below, boolean fromBelow, Deadline deadline) {
    int[] all = sboxes(0, sboxes.size());
    program.atLeast(1 - below).add(-1, all);
    return CpSat.minimise(program, all, fromBelow, deadline);
  }

  List<BitSet> patterns(BitSet solution) {
    return sboxes.stream()
        .map(
            layer -> {
              BitSet pattern = new BitSet();
              IntStream.range(0, layer.length)
                  .filter(cell -> solution.get(layer[cell]))
                  .forEach(pattern::set);
              return pattern;
            })
        .toList();
  }

  /** The active cells of the sums. */
  BitSet added(BitSet solution) {
    BitSet active = new BitSet();
    added.forEach((cell, variable) -> active.set(cell, solution.get(variable)));
    return active;
  }

  /**
   * A limit on cancellations does not say which can come together. Where a solution's zero cells
   * force an active one to be zero too, this adds that rule. It returns whether it added any.
   */
  boolean refute(BitSet solution) {
    BitSet active = added(solution);
    boolean refuted = false;
    for (CellSpace lane : lanes) {
      List<Integer> zero =
          lane.support().stream().filter(cell -> !active.get(cell)).boxed().toList();
      for (int cell : lane.support().stream().filter(active::get).toArray()) {
        if (forces(lane, zero, cell)) {
          List<Integer> needed = new ArrayList<>(zero);
          for (Integer other : zero) {
            needed.remove(other);
            if (!forces(lane, needed, cell)) {
              needed.add(other);
            }
          }
          // Each of these that the others force gives a rule, not only the one that was broken.
          needed.add(cell);
          for (int one : needed) {
            if (forces(lane, needed.stream().filter(other -> other != one).toList(), one)) {
              program
                  .atLeast(0)
                  .add(1, needed.stream().mapToInt(this::variable).toArray())
                  .add(-2, variable(one));
            }
          }
          refuted = true;
        }
      }
    }
    return refuted;
  }

  private int variable(int addedCell) {
    return Objects.requireNonNull(added.get(addedCell));
  }

  private static boolean forces(CellSpace lane, List<Integer> zero, int cell) {
    return !lane.zeroIn(zero.stream().mapToInt(Integer::intValue)).support().get(cell);
  }
}
