package dev.widetrail.diffusion;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.internal.branch.Classifier;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What has been proved about a layer's branch numbers and class. Weights count nonzero cells.
 * Instances are immutable, and come from this library alone: do not implement the interface.
 */
public interface Classification {
  /** A number that is proved to lie between {@code least} and {@code most}, inclusive. */
  record Bounds(int least, int most) {
    /** The number itself, if the bounds meet. */
    public OptionalInt exact() {
      return least == most ? OptionalInt.of(least) : OptionalInt.empty();
    }
  }

  /** A nonzero column and its image, with one element for each row of the layer's matrix. */
  record Witness(ImmutableList<Long> input, ImmutableList<Long> output) {}

  /** Classifies a layer, however long that takes. */
  static Classification of(Layer layer) {
    return Classifier.classify(layer, Deadline.never());
  }

  /** Classifies a layer as far as the time allows. */
  static Classification of(Layer layer, Duration limit) {
    return Classifier.classify(layer, Deadline.after(limit));
  }

  Layer layer();

  /** Bounds on the least wt(x) + wt(A·x) over x ≠ 0. */
  Bounds differentialBounds();

  /** Bounds on the same for the transpose. */
  Bounds linearBounds();

  /** The lightest pair found: its weight is {@code differentialBounds().most()}. */
  Witness witness();

  /** The class, if the bounds settle it. */
  Optional<MatrixClass> matrixClass();

  /**
   * Bounds on the generalized Hamming weights d_1 to d_n of the code {(x, A·x)}, computed as far as
   * the time allows.
   */
  ImmutableList<Bounds> hammingWeights(Duration limit);

  default OptionalInt differentialBranch() {
    return differentialBounds().exact();
  }

  default OptionalInt linearBranch() {
    return linearBounds().exact();
  }
}
