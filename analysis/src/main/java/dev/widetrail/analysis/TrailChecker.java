package dev.widetrail.analysis;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Checks trails against the design itself, and shares nothing with the searches. It accepts a step
 * through the layer only after finding real values that take it.
 */
final class TrailChecker {
  /**
   * Up to order 8, if any solution fills its 16 cells then one in 2^16 does, so this many tries
   * miss with probability e^-64. In an MDS layer a large share of the solutions do.
   */
  private static final int TRIES = 1 << 22;

  private record Step(BitSet input, BitSet output) {}

  private final Design design;
  private final int[] permutation;
  private final Propagation propagation;
  private final Matrix binary;
  private final Map<Step, Boolean> possible = new HashMap<>();
  private final Map<Step, Boolean> roundsByMatrix = new HashMap<>();
  private final Table<Integer, Step, Boolean> roundsByBranch = HashBasedTable.create();

  TrailChecker(Design design, Propagation propagation) {
    this.design = design;
    this.permutation = design.permutation();
    this.propagation = propagation;
    Matrix layer = design.layer().toBinary(design.cellBits());
    this.binary = propagation == Propagation.DIFFERENTIAL ? layer : layer.transpose();
  }

  /** Whether the layer's matrix can take every step. */
  boolean followsMatrix(Trail trail) {
    return follows(trail, roundsByMatrix, step -> possible.computeIfAbsent(step, this::hasValues));
  }

  /** Whether every step respects a branch number. */
  boolean followsBranch(Trail trail, int branch) {
    return follows(
        trail,
        roundsByBranch.row(branch),
        step -> step.input.cardinality() + step.output.cardinality() >= branch);
  }

  /** Long trails repeat themselves and each other, so the verdict on each round is kept. */
  private boolean follows(Trail trail, Map<Step, Boolean> verdicts, Predicate<Step> allowed) {
    List<BitSet> patterns = trail.patterns();
    for (int i = 1; i < patterns.size(); i++) {
      Step round = new Step(patterns.get(i - 1), patterns.get(i));
      if (!verdicts.computeIfAbsent(round, unused -> holdsInEachColumn(round, allowed))) {
        return false;
      }
    }
    return !patterns.get(0).isEmpty();
  }

  private boolean holdsInEachColumn(Step round, Predicate<Step> allowed) {
    for (int top = 0; top < permutation.length; top += design.rows()) {
      Step step = new Step(new BitSet(), round.output.get(top, top + design.rows()));
      for (int row = 0; row < design.rows(); row++) {
        step.input.set(row, round.input.get(permutation[top + row]));
      }
      if (step.input.isEmpty() != step.output.isEmpty()
          || (!step.input.isEmpty() && !allowed.test(step))) {
        return false;
      }
    }
    return true;
  }

  /** The transpose takes the output's mask to the input's. */
  private boolean hasValues(Step step) {
    boolean forwards = propagation == Propagation.DIFFERENTIAL;
    BitSet cells = (BitSet) (forwards ? step.input : step.output).clone();
    (forwards ? step.output : step.input).stream().forEach(row -> cells.set(design.rows() + row));
    List<BitSet> basis = solutionsWithin(cells);
    BitSet reached = new BitSet();
    basis.forEach(reached::or);
    if (!support(reached).equals(cells)) {
      return false;
    }
    Random random = new Random(0);
    BitSet solution = new BitSet();
    for (int i = 0; i < TRIES; i++) {
      basis.stream().filter(unused -> random.nextBoolean()).forEach(solution::xor);
      if (support(solution).equals(cells)) {
        return true;
      }
    }
    return false;
  }

  /** A basis of the words (x, A·x) that are zero outside these cells. */
  private List<BitSet> solutionsWithin(BitSet cells) {
    int bits = binary.rows();
    List<BitSet> basis = new ArrayList<>();
    for (int in = 0; in < bits; in++) {
      BitSet word = new BitSet();
      word.set(in);
      for (int out = 0; out < bits; out++) {
        word.set(bits + out, binary.get(out, in) != 0);
      }
      basis.add(word);
    }
    for (int bit = 0; bit < 2 * bits; bit++) {
      if (!cells.get(bit / design.cellBits())) {
        eliminate(basis, bit);
      }
    }
    return basis;
  }

  private static void eliminate(List<BitSet> basis, int bit) {
    List<BitSet> having = basis.stream().filter(word -> word.get(bit)).toList();
    having.stream().skip(1).forEach(word -> word.xor(having.get(0)));
    basis.removeIf(word -> word.get(bit));
  }

  private BitSet support(BitSet word) {
    BitSet cells = new BitSet();
    word.stream().forEach(bit -> cells.set(bit / design.cellBits()));
    return cells;
  }
}
