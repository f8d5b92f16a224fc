package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterators;
import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.diffusion.construct.internal.Points;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The ways in which a finder chooses points: freely, or in pairs. */
final class PointChoices {
  private final Arguments given;
  private final MatrixClass wanted;
  private final Field field;
  private final int n;
  private final Draws draws;

  PointChoices(Definition.Demand demand) {
    this.given = demand.given();
    this.wanted = demand.wanted();
    this.field = given.field();
    this.n = given.order();
    this.draws = demand.draws();
  }

  private static String name(Arguments start) {
    return start.has(SKIP) ? "points with --skip " + start.skip() : "points";
  }

  Choices free(Arguments start) {
    boolean complete = given.has(SKIP);
    if (start.has(X) && start.has(Y)) {
      return new Choices(name(start), Iterators.singletonIterator(start), complete);
    }
    Choices drawn = Choices.drawn(name(start), attempt -> drawFree(start, attempt));
    if (start.has(X) || start.has(Y)) {
      long[] taken = start.list(start.has(X) ? X : Y);
      return subsetCount(n) > Choices.MAX_LISTED
          ? drawn
          : drawn.thenAll(
              subsets(n, taken).transform(rest -> start.with(start.has(X) ? Y : X, rest)),
              complete);
    }
    // The class depends on the 2n points alone, but an NMDS set must be split into sound halves.
    long splits = wanted == MatrixClass.MDS ? 1 : LongMath.binomial(2 * n, n);
    if (LongMath.saturatedMultiply(subsetCount(2 * n), splits) > Choices.MAX_LISTED) {
      return drawn;
    }
    FluentIterable<int[]> halves =
        FluentIterable.from(Points.subsets(2 * n, n)).limit((int) splits);
    String name = String.format(Locale.ROOT, "the %,d sets of %s", subsetCount(2 * n), name(start));
    return new Choices(name, drawn.choices(), false)
        .thenAll(
            subsets(2 * n).transformAndConcat(set -> halves.transform(h -> split(start, set, h))),
            complete);
  }

  private Arguments split(Arguments start, long[] points, int[] half) {
    return start
        .with(X, Points.select(points, half))
        .with(Y, Points.select(points, Points.complement(half, 2 * n)));
  }

  private Arguments drawFree(Arguments start, long attempt) {
    if (attempt == 0 && wanted == MatrixClass.MDS && !start.has(X) && !start.has(Y)) {
      Optional<long[]> points = DependentPoints.withoutZeroSum(start);
      if (points.isPresent()) {
        return split(start, points.get(), IntStream.range(0, n).toArray());
      }
    }
    Parameter first = start.has(Y) ? Y : X;
    long[] fixed = start.has(first) ? start.list(first) : draws.points(n);
    long[] other = draws.points(n, fixed);
    dependentPoint(start, fixed, attempt).ifPresent(point -> other[n - 1] = point);
    return start.with(first, fixed).with(first == X ? Y : X, other);
  }

  private OptionalLong dependentPoint(Arguments start, long[] points, long attempt) {
    return wanted == MatrixClass.NMDS && DependentPoints.isDue(field, attempt)
        ? DependentPoints.lastPoint(field, start.skip(), points, draws)
        : OptionalLong.empty();
  }

  Choices paired(Arguments start) {
    boolean complete = given.has(SKIP);
    if (start.has(X) && (start.has(SHIFT) || !field.isBinary())) {
      return new Choices(name(start), Iterators.singletonIterator(start), complete);
    }
    Choices drawn = Choices.drawn(name(start), attempt -> drawPaired(start, attempt));
    if (start.has(X)) {
      return subsetCount(1) > Choices.MAX_LISTED ? drawn : drawn.thenAll(shifts(start), complete);
    }
    // Multiplying x and the shift by one element leaves the matrix as it is.
    Arguments shifted = field.isBinary() ? start.withDefault(SHIFT, 1) : start;
    return subsetCount(n) > Choices.MAX_LISTED
        ? drawn
        : drawn.thenAll(subsets(n).transform(x -> shifted.with(X, x)), complete);
  }

  private Iterable<Arguments> shifts(Arguments start) {
    return () -> LongStream.range(1, field.size()).mapToObj(s -> start.with(SHIFT, s)).iterator();
  }

  private Arguments drawPaired(Arguments start, long attempt) {
    Arguments shifted = field.isBinary() ? start.withDefault(SHIFT, draws.nonzero()) : start;
    long[] x =
        start.has(X) ? start.list(X) : draws.unpaired(n, p -> PointFamily.partner(shifted, p));
    OptionalLong last = dependentPoint(start, x, attempt);
    if (last.isPresent() && start.has(X)) {
      return start.with(SHIFT, x[n - 1] ^ last.getAsLong());
    }
    last.ifPresent(point -> x[n - 1] = PointFamily.partner(shifted, point));
    return shifted.with(X, x);
  }

  /** Paired points for a family that takes y itself. */
  Choices pairedAsXAndY(Arguments start, UnaryOperator<Arguments> finish) {
    Choices paired = paired(start);
    return new Choices(
        "paired " + paired.name(),
        Iterators.transform(
            paired.choices(),
            choice -> finish.apply(choice.with(Y, PointFamily.y(choice)).without(SHIFT))),
        false);
  }

  private long subsetCount(int size) {
    return field.contains(Choices.MAX_LISTED)
        ? Long.MAX_VALUE
        : LongMath.binomial((int) field.size(), size);
  }

  private FluentIterable<long[]> subsets(int size, long... taken) {
    long[] rest =
        LongStream.range(0, field.size()).filter(x -> !Longs.contains(taken, x)).toArray();
    return FluentIterable.from(Points.subsets(rest.length, size))
        .transform(positions -> Points.select(rest, positions));
  }
}
