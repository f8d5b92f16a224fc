package dev.widetrail.diffusion.construct.internal.family;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.diffusion.construct.internal.Polynomials;
import dev.widetrail.diffusion.construct.internal.SkipCondition;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;

/**
 * Parameters that chance would not give: in a large field random points are almost never dependent,
 * and at a large order they almost always are.
 */
final class DependentPoints {
  private static final int MAX_SMALL_FIELD = 1 << 10;

  private DependentPoints() {}

  /** In a small field every other attempt is left to chance, which reaches more matrices. */
  static boolean isDue(Field field, long attempt) {
    return field.contains(MAX_SMALL_FIELD) || attempt % 2 == 1;
  }

  /** A point that, in place of the last of these, makes the factor s vanish. */
  static OptionalLong lastPoint(Field field, SkipSet skip, long[] points, Draws draws) {
    // In any one point, s is a polynomial of degree |I| at most: interpolate it.
    int terms = skip.skipped().length + 1;
    if (!field.contains(terms - 1) || terms > Definition.MAX_CHECKED_ORDER) {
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

  /**
   * 2n points of which, where the field has room, no n sum to zero (or no n inverses): a run of
   * integers whose sums start at 1, or points with the top digit 1, whose sums have n there.
   */
  static Optional<long[]> withoutZeroSum(Arguments start) {
    Field field = start.field();
    long n = start.order();
    if (!start.has(Parameter.SKIP) || !start.condition().isBySums()) {
      return Optional.empty();
    }
    long first =
        field.degree() > 1
            ? field.size() / field.characteristic()
            : field.divide(
                field.subtract(1, Long.remainderUnsigned(n * (n - 1) / 2, field.size())), n);
    long[] values = LongStream.range(0, 2 * n).map(i -> field.add(first, i)).toArray();
    if (start.condition() == SkipCondition.SUM) {
      return Optional.of(values);
    }
    return Optional.of(Arrays.stream(values).map(v -> v == 0 ? 0 : field.inverse(v)).toArray());
  }
}
