package dev.widetrail.diffusion.construct.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * The answer to whether some n of 2n points are dependent.
 *
 * @param settled false if no quick test applies, or if it ran out of time or room
 * @param subset the positions of such points, if there are any
 */
public record Dependence(boolean settled, Optional<int[]> subset) {
  public static final Dependence OPEN = new Dependence(false, Optional.empty());
  public static final Dependence NO_SUBSET = new Dependence(true, Optional.empty());

  static Dependence of(int[] subset) {
    return new Dependence(true, Optional.of(subset));
  }

  Dependence map(IntUnaryOperator position) {
    return new Dependence(
        settled, subset.map(found -> Arrays.stream(found).map(position).toArray()));
  }
}
