package dev.widetrail.diffusion.internal.branch;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixClass;
import java.time.Duration;
import java.util.Optional;

/** The one implementation of {@link Classification}. */
record Verdict(Layer layer, Bounds differentialBounds, Bounds linearBounds, Witness witness)
    implements Classification {
  @Override
  public Optional<MatrixClass> matrixClass() {
    int n = layer.order();
    int higher = Math.max(differentialBounds.least(), linearBounds.least());
    int lower = Math.min(differentialBounds.least(), linearBounds.least());
    int higherAtMost = Math.max(differentialBounds.most(), linearBounds.most());
    int lowerAtMost = Math.min(differentialBounds.most(), linearBounds.most());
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
    int n = layer.order();
    ImmutableList.Builder<Bounds> weights = ImmutableList.<Bounds>builder().add(differentialBounds);
    for (int r = 2; r <= n; r++) {
      weights.add(new Bounds(linearBounds.least() >= n ? n + r : r, n + r));
    }
    return weights.build();
  }
}
