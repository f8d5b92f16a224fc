package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Classification.Bounds;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.Arrays;
import java.util.BitSet;

/** Classifications whose lower bounds a theorem proves. The caller answers for its hypotheses. */
public final class Proofs {
  private Proofs() {}

  /** For a layer that is proved MDS. */
  public static Classification mds(Layer layer) {
    return attained(layer, layer.order() + 1, Codewords.first(layer));
  }

  /**
   * For a layer whose branch numbers are both proved to be at least its order n.
   *
   * @param dependent n dependent columns of [A | -I], numbered from 0 to 2n - 1
   * @throws IllegalStateException if those columns hold no pair of weight n
   */
  public static Classification nearMds(Layer layer, int... dependent) {
    BitSet cells = new BitSet();
    Arrays.stream(dependent).forEach(cells::set);
    long[] input =
        new InformationSet(layer, new Meter(() -> false))
            .wordWithin(cells)
            .orElseThrow(() -> new IllegalStateException("independent columns: " + cells));
    return attained(layer, layer.order(), input);
  }

  private static Classification attained(Layer layer, int branch, long[] input) {
    int weight = Codewords.weight(layer, input);
    if (weight != branch) {
      throw new IllegalStateException("the witness weighs " + weight + ", not " + branch);
    }
    Bounds exact = new Bounds(branch, branch);
    return new ProvedClassification(layer, exact, exact, input);
  }
}
