package dev.widetrail.diffusion.construct;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.SkipSet.Condition;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Parameters that chance would not give: in a large field random points are almost never dependent,
 * and at a large order they almost always are.
 */
final class Planting {
  private static final int MAX_SMALL_FIELD = 1 << 10;
  private static final int MAX_SOLVED_DEGREE = 1024;

  private Planting() {}

  /** In a small field every other attempt is left to chance, which reaches more matrices. */
  static boolean isDue(Field field, long attempt) {
    return field.contains(MAX_SMALL_FIELD) || attempt % 2 == 1;
  }

  /** A point that, in place of the last of these, makes the factor s vanish. */
  static OptionalLong lastPoint(Field field, SkipSet skip, long[] points, Draws draws) {
    // In any one point, s is a polynomial of degree |I| at most: interpolate it.
    int terms = skip.skipped().length + 1;
    if (!field.contains(terms - 1) || terms > Hunt.MAX_CHECKED_ORDER) {
      return OptionalLong.empty();
    }
    long[] nodes = LongStream.range(0, terms).toArray();
    long[] kept = Arrays.copyOf(points, points.length - 1);
    long[] values =
        Arrays.stream(nodes)
            .map(z -> skip.factor(field, Longs.concat(kept, new long[] {z})))
            .toArray();
    long[] polynomial = SkipSet.of(terms).matrix(field, nodes).transpose().inverse().apply(values);
    return Polynomials.someRoot(field, polynomial, draws);
  }

  /** A theta for which n of the points, or of their inverses, sum to zero. */
  static OptionalLong theta(Field field, SkipSet skip, long power, Draws draws) {
    int n = skip.order();
    if (!skip.condition().isBySums() || power > MAX_SOLVED_DEGREE) {
      return OptionalLong.empty();
    }
    // The exponents 0 to n - 1 with one or two swapped: the proof meets such a subset at once.
    long[] sum = new long[(int) power + n];
    Arrays.fill(sum, 0, n, 1);
    for (long swaps = 1 + draws.below(2); swaps > 0; swaps--) {
      int out = (int) draws.below(n);
      int in = (int) (power + draws.below(n));
      if (sum[out] == 1 && sum[in] == 0) {
        sum[out] = 0;
        sum[in] = 1;
      }
    }
    OptionalLong root = Polynomials.someRoot(field, sum, draws);
    return root.stream()
        .filter(theta -> theta != 0)
        .map(theta -> skip.condition() == Condition.SUM ? theta : field.inverse(theta))
        .findFirst();
  }

  /**
   * 2n points of which, where the field has room, no n sum to zero (or no n inverses): a run of
   * integers whose sums start at 1, or points with the top digit 1, whose sums have n there.
   */
  static Optional<long[]> withoutZeroSum(Arguments start) {
    Field field = start.field();
    long n = start.order();
    if (!start.has(Parameter.SKIP) || !start.skip().condition().isBySums()) {
      return Optional.empty();
    }
    long first =
        field.degree() > 1
            ? field.size() / field.characteristic()
            : field.divide(
                field.subtract(1, Long.remainderUnsigned(n * (n - 1) / 2, field.size())), n);
    long[] values = LongStream.range(0, 2 * n).map(i -> field.add(first, i)).toArray();
    if (start.skip().condition() == Condition.SUM) {
      return Optional.of(values);
    }
    return Optional.of(Arrays.stream(values).map(v -> v == 0 ? 0 : field.inverse(v)).toArray());
  }
}
