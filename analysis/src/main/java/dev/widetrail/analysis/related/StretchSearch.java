package dev.widetrail.analysis.related;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Visits the trails of a stretch that have at most so many active S-boxes. One half of such a trail
 * has at most its share of them, and so has one half of that, down to a single layer. The search
 * starts at each such layer and grows outwards, so that it decides the key where the trail is light
 * and has few choices.
 */
final class StretchSearch {
  /**
   * The active cells of each layer of S-boxes, and the cells of the stretch's sums that must be
   * active, and that may be.
   */
  record Candidate(List<BitSet> patterns, BitSet added, BitSet allowed) {
    static Candidate empty(int layers) {
      return new Candidate(Collections.nCopies(layers, new BitSet()), new BitSet(), new BitSet());
    }
  }

  /** Layers from one up to another, and the most active S-boxes that they may have. */
  private record Window(int from, int to, int most) {}

  private final KeyLanes lanes;
  private final KeyedWiring wiring;
  private final IntBinaryOperator proved;
  private final Predicate<Candidate> suffices;
  private final Deadline deadline;

  private final int[] wires;
  private final boolean[] added;
  private final KeyLanes.Rest[] rests;

  /** The gates in the order of the search, and the most active S-boxes after each. */
  private KeyedWiring.Gate[] gates = {};

  private int[] limits = {};
  private int visits;

  /**
   * @param proved the bound for the stretch's layers from one up to another
   * @param suffices sees each trail, and says whether to stop
   */
  StretchSearch(
      KeyedStretch stretch,
      int cells,
      Function<Layer, ColumnChoices> rules,
      IntBinaryOperator proved,
      Predicate<Candidate> suffices,
      Deadline deadline) {
    this.proved = proved;
    this.suffices = suffices;
    this.deadline = deadline;
    lanes = new KeyLanes(stretch.added());
    wiring = new KeyedWiring(stretch, cells, lanes, rules);
    wires = new int[wiring.wireCount()];
    added = new boolean[wiring.addedCells()];
    rests = lanes.undecided();
  }

  /** Returns whether it saw every trail; if not, one sufficed or the time ran out. */
  boolean exhausts(int most) {
    return !halve(List.of(new Window(0, wiring.sboxes().size(), most)));
  }

  /** The windows are nested, the smallest first. This and all below return whether to stop. */
  private boolean halve(List<Window> windows) {
    Window window = windows.get(0);
    int length = window.to - window.from;
    if (limit(windows, window.from, window.to) < proved.applyAsInt(window.from, window.to)) {
      return false;
    }
    if (length == 1) {
      plan(windows);
      return deadline.hasPassed() || visit(0, 0);
    }
    // Pairs of layers decide the key at the least cost, so an even length has even halves.
    int left = length > 2 && length % 2 == 0 ? length / 4 * 2 : length / 2;
    int middle = window.from + left;
    // A lone pair has the loosest limits as it grows, so it takes less than its share.
    int share = window.most * left / length - (length == 6 ? 1 : 0);
    return Stream.of(
            new Window(window.from, middle, share),
            new Window(middle, window.to, window.most - share - 1))
        .anyMatch(half -> halve(Stream.concat(Stream.of(half), windows.stream()).toList()));
  }

  /** The most that some layers may have, given what the rest of each window around them needs. */
  private int limit(List<Window> around, int from, int to) {
    return around.stream()
        .mapToInt(
            window ->
                window.most
                    - proved.applyAsInt(window.from, from)
                    - proved.applyAsInt(to, window.to))
        .min()
        .orElseThrow();
  }

  private void plan(List<Window> windows) {
    int from = windows.get(0).from;
    int to = from + 1;
    List<KeyedWiring.Gate> order = new ArrayList<>(wiring.seed(from));
    List<Integer> most =
        new ArrayList<>(Collections.nCopies(order.size(), limit(windows, from, to)));
    for (int i = 1; i < windows.size(); i++) {
      while (to < windows.get(i).to || from > windows.get(i).from) {
        List<KeyedWiring.Gate> next =
            to < windows.get(i).to ? wiring.reach(to++, true) : wiring.reach(--from, false);
        order.addAll(next);
        most.addAll(
            Collections.nCopies(next.size(), limit(windows.subList(i, windows.size()), from, to)));
      }
    }
    gates = order.toArray(KeyedWiring.Gate[]::new);
    limits = Ints.toArray(most);
  }

  private boolean visit(int step, int weight) {
    if (step == gates.length) {
      Candidate found = candidate();
      return (weight > 0 || !found.added.isEmpty()) && suffices.test(found);
    }
    if (++visits % 1024 == 0 && deadline.hasPassed()) {
      return true;
    }
    return gates[step] instanceof KeyedWiring.Mix mix
        ? mix(mix, step, weight)
        : add((KeyedWiring.Add) gates[step], step, weight);
  }

  private boolean mix(KeyedWiring.Mix mix, int step, int weight) {
    int input = 0;
    for (int row = 0; row < mix.inputs().length; row++) {
      input |= wires[mix.inputs()[row]] << row;
    }
    for (int output : mix.choices()[input]) {
      int heavier = weight + Integer.bitCount(output & mix.counted());
      if (heavier <= limits[step]) {
        for (int row = 0; row < mix.outputs().length; row++) {
          wires[mix.outputs()[row]] = output >> row & 1;
        }
        if (visit(step + 1, heavier)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Of two cells and their sum, none is active alone. */
  private boolean add(KeyedWiring.Add add, int step, int weight) {
    int input = wires[add.input()];
    KeyLanes.Rest rest = rests[add.lane()];
    if (!rest.mayBeActive(add.cell())) {
      return put(add, input, step, weight);
    }
    if (input == 1) {
      // An active cell can stay active whatever is added, so that leaves the lane as it is.
      if (put(add, 1, step, weight)) {
        return true;
      }
    } else {
      KeyLanes.Cut cut = lanes.cut(rest, add.cell());
      rests[add.lane()] = cut.rest();
      if (noneIsActive(cut.lost()) && put(add, 0, step, weight)) {
        return true;
      }
      rests[add.lane()] = rest;
    }
    added[add.cell()] = true;
    boolean stop = put(add, 1 - input, step, weight);
    added[add.cell()] = false;
    return stop;
  }

  private boolean noneIsActive(int[] cells) {
    for (int cell : cells) {
      if (added[cell]) {
        return false;
      }
    }
    return true;
  }

  private boolean put(KeyedWiring.Add add, int output, int step, int weight) {
    int heavier = weight + (output & add.counted());
    wires[add.output()] = output;
    return heavier <= limits[step] && visit(step + 1, heavier);
  }

  private Candidate candidate() {
    return new Candidate(
        wiring.sboxes().stream()
            .map(layer -> where(layer.length, cell -> wires[layer[cell]] == 1))
            .toList(),
        where(added.length, cell -> added[cell]),
        where(added.length, cell -> Stream.of(rests).anyMatch(rest -> rest.mayBeActive(cell))));
  }

  private static BitSet where(int cells, IntPredicate active) {
    return IntStream.range(0, cells).filter(active).collect(BitSet::new, BitSet::set, BitSet::or);
  }
}
