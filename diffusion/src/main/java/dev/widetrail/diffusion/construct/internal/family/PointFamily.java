package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.ArgumentText;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Points;
import dev.widetrail.diffusion.construct.internal.SkipCondition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of a family that is built on 2n distinct points, x and then y. It proves no class. */
abstract class PointFamily extends Definition {
  PointFamily(Parameter... parameters) {
    super(parameters);
  }

  @Override
  public List<Parameter> missing(Arguments given) {
    return Stream.of(X, Y, SHIFT)
        .filter(
            p ->
                parameters().contains(p)
                    && !given.has(p)
                    && (p != SHIFT || given.field().isBinary()))
        .toList();
  }

  @Override
  long[] points(Arguments arguments) {
    return Longs.concat(arguments.list(X), y(arguments));
  }

  static long[] y(Arguments arguments) {
    return arguments.has(Y)
        ? arguments.list(Y)
        : Arrays.stream(arguments.list(X)).map(x -> partner(arguments, x)).toArray();
  }

  /** The involution on points: x + shift in characteristic 2, and otherwise -x. */
  static long partner(Arguments arguments, long x) {
    return arguments.has(SHIFT) ? x ^ arguments.single(SHIFT) : arguments.field().negate(x);
  }

  @Override
  Optional<String> defect(Arguments arguments) {
    boolean complete = missing(arguments).isEmpty();
    if (complete) {
      long[] points = points(arguments);
      Optional<int[]> pair = Points.repeated(points);
      if (pair.isPresent()) {
        String second =
            arguments.has(Y) ? "--y" : arguments.has(SHIFT) ? "y = x + shift" : "y = -x";
        return Optional.of(
            "the point %s is repeated, in --x and in %s; all %s points must be distinct"
                .formatted(ArgumentText.numbers(points[pair.get()[0]]), second, points.length));
      }
    }
    // Where y follows from x, V(y) is V(x) times an invertible matrix.
    return Stream.of(X, Y)
        .filter(half -> arguments.has(SKIP) && arguments.has(half))
        .filter(half -> arguments.skip().factor(arguments.field(), arguments.list(half)) == 0)
        .findFirst()
        .map(half -> singular(half, arguments));
  }

  private static String singular(Parameter half, Arguments arguments) {
    String cause =
        arguments.skip().exponents()[0] > 0 && Longs.contains(arguments.list(half), 0)
            ? "the point 0 gives a zero column"
            : switch (arguments.condition()) {
              case SUM -> "these points sum to zero";
              case SUM_OF_INVERSES -> "the inverses of these points sum to zero";
              case ALWAYS_HOLDS, GENERAL ->
                  "the factor s of its determinant is zero on these points";
            };
    return "%s %s makes V(%s) singular with --skip %s: %s; change one of the points"
        .formatted(
            half.option(),
            ArgumentText.numbers(arguments.list(half)),
            half.key(),
            arguments.skip(),
            cause);
  }

  @Override
  public Optional<String> obstacle(Arguments given, MatrixClass wanted) {
    int n = given.order();
    if (!given.fieldHolds(2L * n)) {
      return Optional.of(
          "it needs %s distinct points, and the field has %s"
              .formatted(2 * n, given.field().size()));
    }
    if (wanted != NMDS || !given.has(SKIP)) {
      return Optional.empty();
    }
    String prefix = "with --skip " + given.skip() + ", ";
    if (given.condition() == SkipCondition.ALWAYS_HOLDS) {
      return Optional.of(prefix + "the exponents have no gap, so the matrix is always MDS");
    }
    return given.condition().isBySums() && given.field().isBinary() && n == 2
        ? Optional.of(prefix + "two distinct points never sum to zero, so it is always MDS")
        : Optional.empty();
  }

  /** The request with each of these skip sets that could meet it. */
  Stream<Arguments> starts(Demand demand, Stream<SkipSet> sets) {
    return sets.map(skip -> demand.given().with(SKIP, skip.skipped()))
        .filter(start -> obstacle(start, demand.wanted()).isEmpty());
  }
}
