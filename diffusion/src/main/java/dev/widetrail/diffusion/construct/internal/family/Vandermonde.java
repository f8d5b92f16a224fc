package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** V(x)^-1 · V(y), for the generalized Vandermonde matrix V of a skip set. */
final class Vandermonde extends PointFamily {
  Vandermonde() {
    super(SKIP, X, Y);
  }

  @Override
  Layer layer(Arguments arguments) {
    return quotient(arguments);
  }

  static Layer quotient(Arguments arguments) {
    SkipSet skip = arguments.skip();
    Matrix left = skip.matrix(arguments.field(), arguments.list(X));
    return Layer.of(left.inverse().times(skip.matrix(arguments.field(), y(arguments))));
  }

  /**
   * Gupta, Pandey and Samanta, section 4: with I = {n-1} the matrix is MDS if no n points sum to
   * zero, and else NMDS (Theorems 12 and 13); with I = {1} their inverses decide (15 and 16). With
   * no gap it is MDS (Lacan and Fimes, 2004).
   */
  @Override
  Dependence theorem(Arguments arguments, Deadline deadline) {
    return arguments.condition().decide(arguments.field(), points(arguments), deadline);
  }

  @Override
  public List<Choices> choices(Demand demand) {
    PointChoices points = new PointChoices(demand);
    boolean pairUp = demand.involutory() && !demand.given().has(Y);
    List<Choices> all = new ArrayList<>();
    Involutory involutory = new Involutory();
    if (pairUp && involutory.defect(demand.given()).isEmpty()) {
      involutory
          .starts(demand)
          .forEach(start -> all.add(points.pairedAsXAndY(start, choice -> choice)));
    }
    // At a large order, unpaired points are never involutory by chance.
    if (!pairUp || demand.given().order() <= MAX_QUICK_ORDER) {
      starts(demand, SkipSets.toTry(demand.given(), any -> true))
          .forEach(start -> all.add(points.free(start)));
    }
    return all;
  }

  @Override
  public Stream<Listing> listings(Arguments given, MatrixClass wanted, IntToLongFunction cheapest) {
    return SkipSets.toList(given, wanted, listedSets(given.order(), wanted))
        .map(start -> new PointListings(start).twoSets(start.skip().isSubmaskClosed()));
  }

  private static Stream<SkipSet> listedSets(int n, MatrixClass wanted) {
    if (n == 2 && wanted == MatrixClass.MDS) {
      return Stream.of(SkipSet.of(n)); // Every MDS matrix of order 2 is a scaled Cauchy matrix.
    }
    List<SkipSet> sets = new ArrayList<>(SkipSets.withTheorems(n).toList());
    for (int first = 1; first < n && n == 4; first++) {
      sets.add(SkipSet.of(n, first));
      for (int second = first + 1; second <= n; second++) {
        sets.add(SkipSet.of(n, first, second));
      }
    }
    return sets.stream();
  }
}
