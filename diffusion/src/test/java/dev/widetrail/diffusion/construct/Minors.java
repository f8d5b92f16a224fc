package dev.widetrail.diffusion.construct;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import java.util.List;
import java.util.Optional;

/** The classes by their definition, from the ranks of column sets of [I | A]. */
final class Minors {
  private Minors() {}

  static Optional<MatrixClass> mdsOrNmds(Matrix a) {
    int n = a.rows();
    if (allHaveFullRank(a, n)) {
      return Optional.of(MatrixClass.MDS);
    }
    return allHaveFullRank(a, n - 1) && allHaveFullRank(a, n + 1)
        ? Optional.of(MatrixClass.NMDS)
        : Optional.empty();
  }

  static int rank(Matrix a, List<Integer> columns) {
    int n = a.rows();
    Matrix.Entries entries =
        (i, j) -> columns.get(j) >= n ? a.get(i, columns.get(j) - n) : columns.get(j) == i ? 1 : 0;
    return Matrix.of(a.field(), n, columns.size(), entries).rank();
  }

  private static boolean allHaveFullRank(Matrix a, int size) {
    return Sets.combinations(ContiguousSet.closedOpen(0, 2 * a.rows()), size).stream()
        .allMatch(columns -> rank(a, List.copyOf(columns)) == Math.min(size, a.rows()));
  }
}
