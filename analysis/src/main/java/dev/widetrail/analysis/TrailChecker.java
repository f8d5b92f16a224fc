package dev.widetrail.analysis;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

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
  private final Propagation propagation;
  private final Optional<Segment> steady;
  private final Map<Layer, Matrix> binary = new HashMap<>();
  private final Table<Layer, Step, Boolean> possible = HashBasedTable.create();

  /** Long trails repeat themselves and each other, so the verdict on each round is kept. */
  private final Map<Round, Boolean> verdicts = new HashMap<>();

  /** With the branch number 0, it is judged by matrix. */
  private record Round(Segment segment, Step step, int branch) {}

  TrailChecker(Design design, Propagation propagation) {
    this.design = design;
    this.propagation = propagation;
    this.steady = Chain.steady(design);
  }

  /** Whether the design's matrices can take every step. */
  boolean followsMatrix(Trail trail) {
    return followsBranch(trail, 0);
  }

  /** Whether, in some run of the design's rounds, every step respects a branch number. */
  boolean followsBranch(Trail trail, int branch) {
    List<BitSet> patterns = trail.patterns();
    int length = patterns.size() - 1;
    List<Segment> segments =
        steady
            .map(one -> Collections.nCopies(length, one))
            .orElseGet(() -> Chain.of(Chain.covering(design, patterns.size())).segments());
    return !patterns.get(0).isEmpty()
        && IntStream.rangeClosed(0, segments.size() - length)
            .anyMatch(
                start ->
                    IntStream.range(0, length)
                        .allMatch(
                            i ->
                                verdicts.computeIfAbsent(
                                    new Round(
                                        segments.get(start + i),
                                        new Step(patterns.get(i), patterns.get(i + 1)),
                                        branch),
                                    this::holdsInEachColumn)));
  }

  private boolean holdsInEachColumn(Round round) {
    Segment segment = round.segment;
    BitSet mixed = new BitSet();
    round.step.output.stream().forEach(cell -> mixed.set(segment.scatter().get(cell)));
    for (int top = 0; top < segment.cells(); top += segment.order()) {
      Step step = new Step(new BitSet(), mixed.get(top, top + segment.order()));
      for (int row = 0; row < segment.order(); row++) {
        step.input.set(row, round.step.input.get(segment.gather().get(top + row)));
      }
      if (step.input.isEmpty() != step.output.isEmpty()
          || !(step.input.isEmpty()
              || allows(
                  segment.layers().get(top / segment.order()),
                  step,
                  segment.spreads() ? round.branch : 0))) {
        return false;
      }
    }
    return true;
  }

  private boolean allows(Layer layer, Step step, int branch) {
    return branch > 0
        ? step.input.cardinality() + step.output.cardinality() >= branch
        : possible.row(layer).computeIfAbsent(step, unused -> hasValues(layer, step));
  }

  /** The transpose takes the output's mask to the input's. */
  private boolean hasValues(Layer layer, Step step) {
    boolean forwards = propagation == Propagation.DIFFERENTIAL;
    BitSet cells = (BitSet) (forwards ? step.input : step.output).clone();
    (forwards ? step.output : step.input).stream().forEach(row -> cells.set(layer.order() + row));
    List<BitSet> basis =
        solutionsWithin(
            binary.computeIfAbsent(
                layer,
                unused ->
                    forwards
                        ? layer.toBinary(design.cellBits())
                        : layer.toBinary(design.cellBits()).transpose()),
            cells);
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
  private List<BitSet> solutionsWithin(Matrix binary, BitSet cells) {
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
