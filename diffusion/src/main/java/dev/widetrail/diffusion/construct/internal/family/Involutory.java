package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.MatrixClass.MDS;
import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.SkipCondition;
import dev.widetrail.internal.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** V(x)^-1 · V(y) with y = x + shift, or y = -x in odd characteristic. */
final class Involutory extends PointFamily {
  private static final int MAX_CLOSED_SETS = 6;

  Involutory() {
    super(SKIP, X, SHIFT);
  }

  @Override
  public boolean isInvolutory() {
    return true;
  }

  @Override
  Optional<String> defect(Arguments given) {
    return involutionDefect(given).or(() -> super.defect(given));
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
    Stream<SkipSet> closed = SkipSets.toTry(arguments.without(SKIP), SkipSet::isSubmaskClosed);
    return Optional.of(
        ("--skip %s leaves the exponents %s at order %s, but involutory needs every binary submask"
                + " of an exponent to be one too; try %s")
            .formatted(
                arguments.skip(),
                Ints.join(",", arguments.skip().exponents()),
                arguments.order(),
                closed.limit(2).map(set -> "--skip " + set).collect(joining(" or "))));
  }

  @Override
  Layer layer(Arguments arguments) {
    return Vandermonde.quotient(arguments);
  }

  /**
   * It is a {@link Vandermonde} matrix. Gupta, Pandey and Samanta's Theorem 14 has the involution
   * for I = {n-1}.
   */
  @Override
  Dependence theorem(Arguments arguments, Deadline deadline) {
    return arguments.condition().decide(arguments.field(), points(arguments), deadline);
  }

  @Override
  public Optional<String> obstacle(Arguments given, MatrixClass wanted) {
    int n = given.order();
    boolean binary = given.field().isBinary();
    if (wanted == NMDS && binary && n == 2 && given.fieldHolds(4)) {
      return Optional.of("at order 2 the exponents are 0 and a power of 2, which always gives MDS");
    }
    Optional<String> general = super.obstacle(given, wanted);
    if (general.isPresent()
        || wanted != MDS
        || !given.has(SKIP)
        || !given.condition().isBySums()
        || n % (binary ? 4 : 2) != 0) {
      return general;
    }
    return Optional.of(
        "with --skip %s, any %s of the pairs (x, %s) make %s points %s to zero"
            .formatted(
                given.skip(),
                n / 2,
                binary ? "x + shift" : "-x",
                n,
                given.condition() == SkipCondition.SUM ? "that sum" : "whose inverses sum"));
  }

  @Override
  public List<Choices> choices(Demand demand) {
    return starts(demand).map(new PointChoices(demand)::paired).toList();
  }

  Stream<Arguments> starts(Demand demand) {
    boolean binary = demand.given().field().isBinary();
    return starts(demand, SkipSets.toTry(demand.given(), set -> !binary || set.isSubmaskClosed()));
  }

  @Override
  public Stream<Listing> listings(Arguments given, MatrixClass wanted, IntToLongFunction cheapest) {
    int bound = (int) Math.min(given.field().size(), Math.max(16, 2 * given.order()));
    return SkipSets.toList(
            given, wanted, closedSets(List.of(0, 1), given.order(), bound).limit(MAX_CLOSED_SETS))
        .filter(start -> start.skip().isSubmaskClosed())
        .flatMap(start -> new PointListings(start).paired());
  }

  /** The sets that make involutory matrices, in the order of their exponents. */
  private static Stream<SkipSet> closedSets(List<Integer> exponents, int order, int bound) {
    int last = exponents.get(exponents.size() - 1);
    SkipSet set =
        SkipSet.of(
            exponents.size(),
            LongStream.range(0, last).filter(t -> !exponents.contains((int) t)).toArray());
    if (!set.isSubmaskClosed()) {
      return Stream.empty();
    }
    return exponents.size() == order
        ? Stream.of(set)
        : IntStream.range(last + 1, bound)
            .mapToObj(next -> Stream.concat(exponents.stream(), Stream.of(next)).toList())
            .flatMap(longer -> closedSets(longer, order, bound));
  }
}
