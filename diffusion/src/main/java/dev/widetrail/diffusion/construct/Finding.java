package dev.widetrail.diffusion.construct;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * The answer to whether some n of 2n points are dependent.
 *
 * @param settled false if no quick test applies, or if it ran out of time or room
 * @param subset the positions of such points, if there are any
 */
record Finding(boolean settled, Optional<int[]> subset) {
  static final Finding OPEN = new Finding(false, Optional.empty());
  static final Finding NO_SUBSET = new Finding(true, Optional.empty());

  static Finding of(int[] subset) {
    return new Finding(true, Optional.of(subset));
  }

  Finding map(IntUnaryOperator position) {
    return new Finding(settled, subset.map(found -> Arrays.stream(found).map(position).toArray()));
  }
}
