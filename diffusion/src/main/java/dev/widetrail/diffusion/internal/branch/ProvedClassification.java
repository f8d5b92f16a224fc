package dev.widetrail.diffusion.internal.branch;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Optional;

/** The one implementation of {@link Classification}. */
record ProvedClassification(
    Layer layer, Bounds differentialBounds, Bounds linearBounds, Witness witness)
    implements Classification {
  ProvedClassification(Layer layer, Bounds differential, Bounds linear, long[] input) {
    this(
        layer,
        differential,
        linear,
        new Witness(
            ImmutableList.copyOf(Longs.asList(input)),
            ImmutableList.copyOf(Longs.asList(layer.matrix().apply(input)))));
  }

  @Override
  public Optional<MatrixClass> matrixClass() {
    int n = layer.order();
    int higher = Math.max(differentialBounds.least(), linearBounds.least());
    int lower = Math.min(differentialBounds.least(), linearBounds.least());
    int higherAtMost = Math.max(differentialBounds.most(), linearBounds.most());
    int lowerAtMost = Math.min(differentialBounds.most(), linearBounds.most());
    // One branch number is n + 1 only if both are.
    if (higher > n) {
      return Optional.of(MatrixClass.MDS);
    } else if (higherAtMost < n) {
      return Optional.of(MatrixClass.NONE);
    } else if (lower == n && lowerAtMost == n) {
      return Optional.of(MatrixClass.NMDS);
    } else if (higher == n && lowerAtMost < n) {
      return Optional.of(MatrixClass.AMDS);
    }
    return Optional.empty();
  }

  @Override
  public ImmutableList<Bounds> hammingWeights(Duration limit) {
    return HammingWeights.of(this, Deadline.after(limit));
  }
}
