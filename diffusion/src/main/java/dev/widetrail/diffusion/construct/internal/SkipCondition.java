package dev.widetrail.diffusion.construct.internal;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What decides whether the V of a skip set is singular on n distinct points. */
public enum SkipCondition {
  ALWAYS_HOLDS,
  SUM,
  SUM_OF_INVERSES,
  GENERAL;

  /** Skipping the lowest exponents only scales the columns, so the gaps alone matter. */
  public static SkipCondition of(SkipSet skip) {
    int n = skip.order();
    int[] exponents = skip.exponents();
    int gaps = exponents[n - 1] - exponents[0] - (n - 1);
    if (gaps == 0) {
      return ALWAYS_HOLDS;
    } else if (gaps == 1 && exponents[n - 1] - exponents[n - 2] == 2) {
      return SUM;
    }
    return gaps == 1 && exponents[1] - exponents[0] == 2 ? SUM_OF_INVERSES : GENERAL;
  }

  /** The condition on 2n distinct points with no zero column, where it has a quick test. */
  public Dependence decide(Field field, long[] points, Deadline deadline) {
    int n = points.length / 2;
    return switch (this) {
      case ALWAYS_HOLDS -> Dependence.NO_SUBSET;
      case SUM -> ZeroSums.find(field, points, n, deadline);
      case SUM_OF_INVERSES -> {
        // On a set that holds 0 the factor is the product of the other points, so it is not 0.
        int[] nonzero = IntStream.range(0, 2 * n).filter(i -> points[i] != 0).toArray();
        long[] inverses = Arrays.stream(nonzero).mapToLong(i -> field.inverse(points[i])).toArray();
        yield ZeroSums.find(field, inverses, n, deadline).map(i -> nonzero[i]);
      }
      case GENERAL -> Dependence.OPEN;
    };
  }

  public boolean isBySums() {
    return this == SUM || this == SUM_OF_INVERSES;
  }
}
