package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;

/** Classifications whose lower bounds a theorem proves. The caller answers for its hypotheses. */
public final class Proofs {
  private Proofs() {}

  /** For a layer that is proved MDS. */
  public static Classification mds(Layer layer) {
    return Classifier.proved(layer, layer.order() + 1, new int[0]);
  }

  /**
   * For a layer whose branch numbers are both proved to be at least its order n.
   *
   * @param dependent n dependent columns of [A | -I], numbered from 0 to 2n - 1
   * @throws IllegalStateException if those columns hold no pair of weight n
   */
  public static Classification nearMds(Layer layer, int... dependent) {
    return Classifier.proved(layer, layer.order(), dependent);
  }
}
