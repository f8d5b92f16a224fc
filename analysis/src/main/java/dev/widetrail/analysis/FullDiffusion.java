package dev.widetrail.analysis;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * The whole rounds after which every cell depends on every cell, through a chain of nonzero entries
 * of the layer. A figure is empty if {@link Design#MAX_ROUNDS} rounds are not enough.
 */
public record FullDiffusion(OptionalInt forwards, OptionalInt backwards) {
  public static FullDiffusion of(Design design) {
    int[] source = design.permutation();
    return new FullDiffusion(
        rounds(design.layer(), source.length, cell -> source[cell], cell -> cell),
        rounds(design.layer().inverse(), source.length, cell -> cell, cell -> source[cell]));
  }

  /**
   * In each round, the layer reads its cell i from {@code from(i)} and writes it to {@code to(i)}.
   */
  private static OptionalInt rounds(
      Layer layer, int cells, IntUnaryOperator from, IntUnaryOperator to) {
    BitSet[] feeding = new BitSet[cells];
    Arrays.setAll(feeding, unused -> new BitSet());
    Matrix matrix = layer.matrix();
    for (int top = 0; top < cells; top += layer.order()) {
      for (int out = 0; out < matrix.rows(); out++) {
        for (int in = 0; in < matrix.columns(); in++) {
          if (matrix.get(out, in) != 0) {
            feeding[to.applyAsInt(top + out / layer.cellBits())].set(
                from.applyAsInt(top + in / layer.cellBits()));
          }
        }
      }
    }
    BitSet[] reaching = feeding;
    for (int round = 1; round <= Design.MAX_ROUNDS; round++) {
      if (Arrays.stream(reaching).allMatch(sources -> sources.cardinality() == cells)) {
        return OptionalInt.of(round);
      }
      reaching = oneMoreRound(feeding, reaching);
    }
    return OptionalInt.empty();
  }

  private static BitSet[] oneMoreRound(BitSet[] feeding, BitSet[] reaching) {
    BitSet[] next = new BitSet[feeding.length];
    for (int cell = 0; cell < next.length; cell++) {
      BitSet sources = new BitSet();
      feeding[cell].stream().forEach(feeder -> sources.or(reaching[feeder]));
      next[cell] = sources;
    }
    return next;
  }
}
