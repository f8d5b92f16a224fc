package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.construct.Parameter.COLUMN_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.ROW_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.THETA;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.internal.Deadline;
import dev.widetrail.diffusion.internal.branch.Proofs;
import java.util.Arrays;

/**
 * The sufficient conditions. A settled finding proves MDS if it has no subset and NMDS if it has
 * one. Where a hypothesis fails the finding is open: that proves nothing about the matrix.
 */
final class Theorems {
  private Theorems() {}

  static Finding apply(Family family, Arguments arguments, Deadline deadline) {
    if (family == Family.CAUCHY || family == Family.HADAMARD) {
      return Finding.NO_SUBSET;
    }
    if (family == Family.RECURSIVE && !hasDistinctPointsAndRoots(arguments)) {
      return Finding.OPEN;
    }
    return arguments.skip().decide(arguments.field(), Shapes.points(family, arguments), deadline);
  }

  private static boolean hasDistinctPointsAndRoots(Arguments arguments) {
    return arguments.has(THETA)
        && Points.repeated(Shapes.points(Family.RECURSIVE, arguments)).isEmpty()
        && Points.repeated(Shapes.roots(arguments)).isEmpty();
  }

  /** The classification that a settled finding proves for the finished layer. */
  static Classification conclude(Family family, Arguments arguments, Layer layer, Finding finding) {
    if (finding.subset().isEmpty()) {
      return Proofs.mds(layer);
    }
    int n = arguments.order();
    int[] rows = Shapes.order(arguments, ROW_ORDER);
    int[] columns = Shapes.order(arguments, COLUMN_ORDER);
    return Proofs.nearMds(
        layer,
        Arrays.stream(translate(family, n, finding.subset().get()))
            .map(c -> c < n ? Ints.indexOf(columns, c) : n + Ints.indexOf(rows, c - n))
            .sorted()
            .toArray());
  }

  /**
   * Turns n dependent points into n dependent columns of [A | -I], and the other way. The points of
   * V(x)^-1 · V(y) are the columns of [I | A]; those of a companion matrix are the columns of the
   * dual code, where the complement of a dependent set is dependent.
   */
  static int[] translate(Family family, int n, int[] dependent) {
    return family == Family.RECURSIVE
        ? Points.complement(dependent, 2 * n)
        : Arrays.stream(dependent).map(i -> (i + n) % (2 * n)).toArray();
  }
}
