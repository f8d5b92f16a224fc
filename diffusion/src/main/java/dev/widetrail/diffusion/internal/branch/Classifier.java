package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Classification.Bounds;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import dev.widetrail.internal.Deadline;
import java.util.Optional;

/** Chooses the way to a layer's two branch numbers. */
public final class Classifier {
  /** Past this order, checking every minor takes hours, and is not begun. */
  private static final int LARGEST_ORDER_BY_MINORS = 22;

  /** Up to this order, the search is quick enough for a twisted Cauchy matrix too. */
  private static final int LARGEST_ORDER_WITHOUT_SHAPE = 16;

  private final Layer layer;
  private final Deadline deadline;
  private final BranchSearch differential;
  private final BranchSearch linear;

  private Classifier(Layer layer, Deadline deadline) {
    this.layer = layer;
    this.deadline = deadline;
    this.differential = new BranchSearch(layer, deadline);
    this.linear = new BranchSearch(layer.transpose(), deadline);
  }

  /** The test behind {@link MatrixClass#contains}. */
  public static boolean isOfClass(Layer layer, MatrixClass wanted) {
    int n = layer.order();
    if (n > Codewords.SMALL_ORDER) {
      return classify(layer, Deadline.never()).matrixClass().orElseThrow() == wanted;
    }
    return switch (wanted) {
      case MDS -> reaches(layer, n + 1);
      case NMDS -> reaches(layer, n) && reaches(layer.transpose(), n) && !reaches(layer, n + 1);
      case AMDS -> reaches(layer, n) != reaches(layer.transpose(), n);
      case NONE -> !reaches(layer, n) && !reaches(layer.transpose(), n);
    };
  }

  private static boolean reaches(Layer layer, int branch) {
    return Codewords.find(layer, new BranchQuestion(branch - 1, branch - 1, 1), Deadline.never())
        .isEmpty();
  }

  /** The work behind {@link Classification#of}. */
  public static Classification classify(Layer layer, Deadline deadline) {
    // From order 6, recognising the shape is quicker than checking the minors.
    if (layer.order() > 5 && layer.cellBits() == 1 && CauchyShape.matches(layer.matrix())) {
      return Proofs.mds(layer);
    }
    Classifier classifier = new Classifier(layer, deadline);
    try {
      if (layer.order() > LARGEST_ORDER_WITHOUT_SHAPE) {
        Optional<TwistedCauchyShape> shape =
            TwistedCauchyShape.of(layer.matrix(), new Meter(deadline::hasPassed));
        if (shape.isPresent()) {
          return shape
              .get()
              .dependentColumns()
              .map(columns -> Proofs.nearMds(layer, columns))
              .orElseGet(() -> Proofs.mds(layer));
        }
      }
      boolean mds =
          layer.order() <= Codewords.SMALL_ORDER ? classifier.descend() : classifier.ascend();
      return mds ? Proofs.mds(layer) : classifier.verdict();
    } catch (Stopped e) {
      return classifier.verdict();
    }
  }

  /** Settles a small layer, and says whether it is MDS. */
  private boolean descend() {
    differential.descend();
    if (isProvedMds()) {
      return true;
    }
    linear.descend();
    return false;
  }

  /** Settles a large layer from below, so that there are bounds whenever the time runs out. */
  private boolean ascend() {
    int n = layer.order();
    ascendTo(n / 2);
    boolean couldBeMds = differential.bounds().most() > n && linear.bounds().most() > n;
    if (couldBeMds && n <= LARGEST_ORDER_BY_MINORS) {
      if (!MinorSieve.handles(layer.field())) {
        differential.probe(n);
      } else if (MinorSieve.isMds(layer.matrix(), deadline)) {
        return true;
      }
    }
    ascendTo(n + 1);
    return isProvedMds();
  }

  private void ascendTo(int goal) {
    for (int least = 1; least < goal && !isProvedMds(); least++) {
      if (differential.isOpen() && differential.bounds().least() == least) {
        differential.ascend();
      }
      // Whether the linear branch number passes n follows from the differential one.
      if (linear.isOpen() && linear.bounds().least() == least && least < layer.order()) {
        linear.ascend();
      }
    }
  }

  private boolean isProvedMds() {
    return differential.bounds().least() > layer.order();
  }

  private Classification verdict() {
    Bounds bounds = linear.bounds();
    if (differential.bounds().most() <= layer.order()) {
      // A singular submatrix is singular in the transpose too.
      bounds = new Bounds(bounds.least(), Math.min(bounds.most(), layer.order()));
    }
    return new ProvedClassification(layer, differential.bounds(), bounds, differential.lightest());
  }
}
