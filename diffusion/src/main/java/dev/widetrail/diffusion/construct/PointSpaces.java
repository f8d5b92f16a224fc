package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.construct.Parameter.COLUMN_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.ROW_SCALE;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The choices of points for every family but the recursive one. */
final class PointSpaces {
  private final Request request;
  private final MatrixClass wanted;
  private final Field field;
  private final int n;
  private final Draws draws;

  PointSpaces(Request request, MatrixClass wanted) {
    this.request = request;
    this.wanted = wanted;
    this.field = request.given().field();
    this.n = request.given().order();
    this.draws = request.draws();
  }

  List<Space> all(Family family) {
    Arguments given = request.given();
    boolean pairUp = request.involutory() && !given.has(Y);
    List<Space> spaces = new ArrayList<>();
    switch (family) {
      case INVOLUTORY -> starts(family).forEach(start -> spaces.add(paired(start)));
      case VANDERMONDE -> {
        if (pairUp && Checks.defect(Family.INVOLUTORY, given).isEmpty()) {
          starts(Family.INVOLUTORY).forEach(start -> spaces.add(spelledOut(paired(start), family)));
        }
        // At a large order, unpaired points are never involutory by chance.
        if (!pairUp || n <= Hunt.MAX_QUICK_ORDER) {
          starts(family).forEach(start -> spaces.add(free(start)));
        }
      }
      case CAUCHY -> spaces.add(pairUp ? spelledOut(paired(given), family) : free(given));
      default -> spaces.add(subspaces(given));
    }
    return spaces;
  }

  private List<Arguments> starts(Family family) {
    return SkipSets.toTry(family, request.given()).stream()
        .map(skip -> request.given().with(SKIP, skip.skipped()))
        .filter(start -> Obstacles.toFamily(family, start, wanted).isEmpty())
        .toList();
  }

  private static String name(Arguments start) {
    return start.has(SKIP) ? "points with --skip " + start.skip() : "points";
  }

  private Space free(Arguments start) {
    boolean complete = request.given().has(SKIP);
    if (start.has(X) && start.has(Y)) {
      return new Space(name(start), Iterators.singletonIterator(start), complete);
    }
    Space drawn = Space.drawn(name(start), attempt -> drawFree(start, attempt));
    if (start.has(X) || start.has(Y)) {
      long[] taken = start.list(start.has(X) ? X : Y);
      return subsetCount(n) > Space.MAX_LISTED
          ? drawn
          : drawn.thenAll(
              subsets(n, taken).transform(rest -> start.with(start.has(X) ? Y : X, rest)),
              complete);
    }
    // The class depends on the 2n points alone, but an NMDS set must be split into sound halves.
    long splits = wanted == MatrixClass.MDS ? 1 : LongMath.binomial(2 * n, n);
    if (LongMath.saturatedMultiply(subsetCount(2 * n), splits) > Space.MAX_LISTED) {
      return drawn;
    }
    FluentIterable<int[]> halves =
        FluentIterable.from(Points.subsets(2 * n, n)).limit((int) splits);
    String name = String.format(Locale.ROOT, "the %,d sets of %s", subsetCount(2 * n), name(start));
    return new Space(name, drawn.choices(), false)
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
      Optional<long[]> points = Planting.withoutZeroSum(start);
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
    return wanted == MatrixClass.NMDS && Planting.isDue(field, attempt)
        ? Planting.lastPoint(field, start.skip(), points, draws)
        : OptionalLong.empty();
  }

  private Space paired(Arguments start) {
    boolean complete = request.given().has(SKIP);
    if (Checks.missing(Family.INVOLUTORY, start).isEmpty()) {
      return new Space(name(start), Iterators.singletonIterator(start), complete);
    }
    Space drawn = Space.drawn(name(start), attempt -> drawPaired(start, attempt));
    if (start.has(X)) {
      return subsetCount(1) > Space.MAX_LISTED ? drawn : drawn.thenAll(shifts(start), complete);
    }
    // Multiplying x and the shift by one element leaves the matrix as it is.
    Arguments shifted = field.isBinary() ? start.withDefault(SHIFT, 1) : start;
    return subsetCount(n) > Space.MAX_LISTED
        ? drawn
        : drawn.thenAll(subsets(n).transform(x -> shifted.with(X, x)), complete);
  }

  private Iterable<Arguments> shifts(Arguments start) {
    return () -> LongStream.range(1, field.size()).mapToObj(s -> start.with(SHIFT, s)).iterator();
  }

  private Arguments drawPaired(Arguments start, long attempt) {
    Arguments shifted = field.isBinary() ? start.withDefault(SHIFT, draws.nonzero()) : start;
    long[] x = start.has(X) ? start.list(X) : draws.unpaired(n, p -> Shapes.partner(shifted, p));
    OptionalLong last = dependentPoint(start, x, attempt);
    if (last.isPresent() && start.has(X)) {
      return start.with(SHIFT, x[n - 1] ^ last.getAsLong());
    }
    last.ifPresent(point -> x[n - 1] = Shapes.partner(shifted, point));
    return shifted.with(X, x);
  }

  /** An involutory space in the parameters of another family. */
  private Space spelledOut(Space paired, Family family) {
    return new Space(
        "paired " + paired.name(),
        Iterators.transform(
            paired.choices(),
            choice -> {
              Arguments points = choice.with(Y, Shapes.y(choice)).without(SHIFT);
              return family == Family.CAUCHY ? scaledToLagrange(points) : points;
            }),
        false);
  }

  /** The scalings that turn a Cauchy matrix into V(x)^-1 · V(y), by Lagrange's formula. */
  private Arguments scaledToLagrange(Arguments points) {
    long[] x = points.list(X);
    long[] rows = Arrays.stream(x).map(p -> field.negate(field.inverse(distance(p, x)))).toArray();
    long[] columns = Arrays.stream(points.list(Y)).map(p -> distance(p, x)).toArray();
    return points.withDefault(ROW_SCALE, rows).withDefault(COLUMN_SCALE, columns);
  }

  private long distance(long point, long[] others) {
    return Arrays.stream(others)
        .filter(other -> other != point)
        .map(other -> field.subtract(point, other))
        .reduce(1, field::multiply);
  }

  private Space subspaces(Arguments start) {
    return Space.drawn(
        "subspaces",
        attempt -> {
          Arguments shifted = start.withDefault(SHIFT, draws.nonzero());
          long[] x = {0};
          while (x.length < n) {
            long next = draws.points(1, Longs.concat(x, translate(x, shifted.single(SHIFT))))[0];
            x = Longs.concat(x, translate(x, next));
          }
          return shifted.withDefault(X, x);
        });
  }

  private static long[] translate(long[] points, long by) {
    return Arrays.stream(points).map(point -> point ^ by).toArray();
  }

  private long subsetCount(int size) {
    return field.contains(Space.MAX_LISTED)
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
