package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.THETA;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is wrong with the parameters of a family, some of which may still be left out. */
final class Checks {
  private Checks() {}

  /** Refuses a value that is wrong whatever the other parameters are. */
  static void checkValue(Arguments arguments, Parameter parameter, long[] value) {
    String option = parameter.option();
    int n = arguments.order();
    if (parameter.isList()) {
      checkArgument(
          value.length == n, "%s has %s values, but order %s needs %s", option, value.length, n, n);
    } else {
      checkArgument(value.length == 1, "%s takes one value, not %s", option, value.length);
    }
    for (long number : value) {
      checkArgument(
          !parameter.holdsElements() || arguments.field().contains(number),
          "%s has %s, which is not in %s",
          option,
          Long.toUnsignedString(number),
          arguments.field());
    }
    switch (parameter) {
      case X, Y -> checkDistinct(option, value, "the points must be distinct");
      case SHIFT, THETA, SCALE, ROW_SCALE, COLUMN_SCALE ->
          checkArgument(!Longs.contains(value, 0), "%s has 0, but must be nonzero", option);
      case POWER -> checkArgument(value[0] >= 1, "--power must be 1 or more, not %s", value[0]);
      case ROW_ORDER, COLUMN_ORDER -> {
        String rule = "it must list each of 0 to " + (n - 1) + " once";
        for (long position : value) {
          checkArgument(position >= 0 && position < n, "%s has %s; %s", option, position, rule);
        }
        checkDistinct(option, value, rule);
      }
      case SKIP, ROOTS, LAST_ROW -> {}
    }
  }

  private static void checkDistinct(String option, long[] value, String rule) {
    Optional<int[]> pair = Points.repeated(value);
    if (pair.isPresent()) {
      throw new IllegalArgumentException(
          "%s has %s repeated; %s"
              .formatted(option, ArgumentText.numbers(value[pair.get()[0]]), rule));
    }
  }

  /** Whether the family takes all of these parameters. */
  static Optional<String> foreign(Family family, Arguments arguments) {
    return arguments.values().keySet().stream()
        .filter(parameter -> !parameter.isAdjustment() && !family.parameters().contains(parameter))
        .findFirst()
        .map(
            parameter ->
                "%s takes no %s; its parameters are %s"
                    .formatted(
                        family,
                        parameter.option(),
                        family.parameters().stream()
                            .map(Parameter::option)
                            .collect(joining(", "))));
  }

  /** Why these values do not go together in the family, if they do not. */
  static Optional<String> defect(Family family, Arguments arguments) {
    return foreign(family, arguments)
        .or(
            () ->
                switch (family) {
                  case VANDERMONDE, CAUCHY -> pointDefect(family, arguments);
                  case INVOLUTORY ->
                      involutionDefect(arguments).or(() -> pointDefect(family, arguments));
                  case HADAMARD ->
                      subspaceDefect(arguments).or(() -> pointDefect(family, arguments));
                  case RECURSIVE -> recursionDefect(arguments);
                });
  }

  /** The parameters that are left out and have no default. */
  static List<Parameter> missing(Family family, Arguments arguments) {
    List<Parameter> needed =
        switch (family) {
          case VANDERMONDE, CAUCHY -> List.of(X, Y);
          case INVOLUTORY, HADAMARD ->
              arguments.field().isBinary() ? List.of(X, SHIFT) : List.of(X);
          case RECURSIVE ->
              arguments.has(ROOTS) || arguments.has(LAST_ROW) ? List.of() : List.of(THETA);
        };
    return needed.stream().filter(parameter -> !arguments.has(parameter)).toList();
  }

  private static Optional<String> pointDefect(Family family, Arguments arguments) {
    boolean complete = missing(family, arguments).isEmpty();
    if (complete) {
      long[] points = Shapes.points(family, arguments);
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
            : switch (arguments.skip().condition()) {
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

  private static Optional<String> involutionDefect(Arguments arguments) {
    if (!arguments.field().isBinary()) {
      return arguments.has(SHIFT)
          ? Optional.of(
              "--shift needs characteristic 2; over %s involutory takes y = -x, so leave it out"
                  .formatted(arguments.field()))
          : Optional.empty();
    }
    if (!arguments.has(SKIP) || arguments.skip().isSubmaskClosed()) {
      return Optional.empty();
    }
    List<SkipSet> closed = SkipSets.toTry(Family.INVOLUTORY, arguments.without(SKIP));
    return Optional.of(
        ("--skip %s leaves the exponents %s at order %s, but involutory needs every binary submask"
                + " of an exponent to be one too; try %s")
            .formatted(
                arguments.skip(),
                Ints.join(",", arguments.skip().exponents()),
                arguments.order(),
                closed.stream().limit(2).map(set -> "--skip " + set).collect(joining(" or "))));
  }

  private static Optional<String> subspaceDefect(Arguments arguments) {
    if (!arguments.has(X)) {
      return Optional.empty();
    }
    long[] x = arguments.list(X);
    if (!arguments.field().isBinary() || Integer.bitCount(x.length) != 1) {
      return Optional.of(
          "hadamard needs characteristic 2 and order 2, 4, 8, ..., not %s and order %s"
              .formatted(arguments.field(), x.length));
    }
    for (int i = 1; i < x.length; i++) {
      long expected = x[0] ^ x[Integer.lowestOneBit(i)] ^ x[i & (i - 1)];
      if (x[i] != expected) {
        return Optional.of(
            ("--x has %s at position %s, where hadamard needs %s: x must list a subspace or a coset"
                    + " in order, as 0,1,2,3 does")
                .formatted(x[i], i, expected));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> recursionDefect(Arguments arguments) {
    boolean byTheta = arguments.has(THETA) || arguments.has(SKIP);
    if (Stream.of(byTheta, arguments.has(ROOTS), arguments.has(LAST_ROW)).filter(b -> b).count()
        > 1) {
      return Optional.of(
          "recursive takes its polynomial in one way only: --theta with --skip, or --roots, or"
              + " --last-row");
    }
    if (byTheta && arguments.has(POWER) && arguments.single(POWER) < arguments.order()) {
      return Optional.of(
          "--power must be at least the order, %s, not %s"
              .formatted(arguments.order(), arguments.single(POWER)));
    }
    return Optional.empty();
  }
}
