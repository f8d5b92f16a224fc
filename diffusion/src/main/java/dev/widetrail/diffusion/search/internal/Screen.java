package dev.widetrail.diffusion.search.internal;

import static java.util.Comparator.comparingInt;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.circuit.internal.PaarEstimate;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.internal.family.Listing;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.internal.Scalings.Scaled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/**
 * Narrows a unit to the few matrices that are worth the optimiser's time: first by the ones in
 * their binary matrices, then by Paar's estimate.
 */
final class Screen {
  private static final int REFINED = 6;
  private static final int FINALISTS = 2;
  private static final int SMALL_ELEMENTS = 32;

  record Finalists(List<Construction> constructions, long examined) {}

  /** A matrix of the class, with its best scaling so far unless it must stay serial. */
  private record Candidate(Recipe plain, Optional<Scaled> scaled, int cost) {}

  private final Query query;
  private final Costs costs;
  private final Scalings scalings;

  Screen(Query query, Costs costs) {
    this.query = query;
    this.costs = costs;
    this.scalings = new Scalings(query, costs);
  }

  Finalists run(Unit unit) {
    return new Pass(unit).finalists();
  }

  /** The state of one unit. {@link Random} is specified, so every JVM draws the same numbers. */
  private final class Pass {
    private final Unit unit;
    private final Listing space;
    private final Random random;
    private final PaarEstimate paar = new PaarEstimate();
    private final List<Candidate> pool = new ArrayList<>();
    private final Set<Matrix> seen = new HashSet<>();
    private long examined;

    Pass(Unit unit) {
      this.unit = unit;
      this.space = unit.space();
      this.random = new Random(unit.seed());
    }

    Finalists finalists() {
      if (unit.descent()) {
        descend();
      } else {
        list();
      }
      Set<Construction> finalists = new LinkedHashSet<>();
      if (query.design().isPresent() && query.matrixClass() == MatrixClass.NMDS) {
        // The cheapest have many zeros and few active S-boxes; a front needs the other end too.
        finalists.addAll(best(pool, 1));
        finalists.addAll(best(nearestToMds(pool), 1));
      } else {
        finalists.addAll(best(pool, FINALISTS));
      }
      return new Finalists(List.copyOf(finalists), examined);
    }

    private void list() {
      for (long rank = unit.from(); rank < unit.to(); rank++) {
        long[] parameters = space.parameters().apply(rank);
        if (space.isFirst().test(parameters)) {
          examine(parameters);
        }
      }
    }

    /** Changes one element at a time, and keeps the change if the matrix is no dearer. */
    private void descend() {
      long[] current = space.parameters().apply(random.nextInt((int) Listing.LARGE));
      int least = Integer.MAX_VALUE;
      int size = costs.period() + 1;
      for (long step = unit.from(); step < unit.to(); step++) {
        long[] next = current.clone();
        int element = random.nextInt(random.nextBoolean() ? size : Math.min(size, SMALL_ELEMENTS));
        next[random.nextInt(space.elements())] = costs.cheapest(element);
        int cost = examine(next);
        if (cost <= least) {
          least = cost;
          current = next;
        }
      }
    }

    /**
     * Pools the matrix and gives its cost, or the largest int if it is not new and of the class.
     */
    private int examine(long[] parameters) {
      Unit.checkWanted();
      Optional<Recipe> construction =
          space.build().apply(parameters).flatMap(given -> Recipe.ifSound(unit.family(), given));
      if (construction.isEmpty()) {
        return Integer.MAX_VALUE;
      }
      examined++;
      Layer layer = construction.get().layer();
      if (!query.matrixClass().contains(layer.matrix()) || !seen.add(layer.matrix())) {
        return Integer.MAX_VALUE;
      }
      // Every construction here is invertible, so the class is all there is to test.
      Optional<Scaled> scaled =
          switch (space.freedom()) {
            case ALL -> Optional.of(scalings.lighten(costs.logs(layer.matrix()), random));
            case ORDERS -> Optional.of(scalings.unscaled(costs.logs(layer.matrix())));
            case NONE -> Optional.empty();
          };
      int cost = scaled.map(s -> costs.weight(s.entries())).orElseGet(() -> serialCost(layer));
      pool.add(new Candidate(construction.get(), scaled, cost));
      return cost;
    }

    private int serialCost(Layer layer) {
      Layer.Recursion recursion = layer.recursion().orElseThrow();
      return Math.min(
          (int) recursion.steps() * estimate(costs.logs(recursion.step())),
          estimate(costs.logs(layer.matrix())));
    }

    private int estimate(int[] entries) {
      return costs.estimate(entries, query.order(), paar);
    }

    private List<Construction> best(List<Candidate> candidates, int count) {
      return cheapest(cheapest(candidates, REFINED).stream().map(this::refine).toList(), count)
          .stream()
          .map(c -> c.scaled.map(scaled -> scalings.apply(c.plain, scaled)).orElse(c.plain))
          .map(recipe -> Construction.parse(recipe.toString()))
          .toList();
    }

    private Candidate refine(Candidate candidate) {
      Unit.checkWanted();
      return candidate
          .scaled
          .map(s -> space.freedom() == Listing.Freedom.ALL ? scalings.refine(s, random, paar) : s)
          .map(s -> new Candidate(candidate.plain, Optional.of(s), estimate(s.entries())))
          .orElse(candidate);
    }
  }

  private static List<Candidate> cheapest(List<Candidate> candidates, int count) {
    return candidates.stream().sorted(comparingInt(Candidate::cost)).limit(count).toList();
  }

  private List<Candidate> nearestToMds(List<Candidate> candidates) {
    int[] zeros = candidates.stream().mapToInt(c -> zeros(c.plain.layer().matrix())).toArray();
    int fewest = Arrays.stream(zeros).min().orElse(0);
    List<Candidate> nearest = new ArrayList<>();
    for (int i = 0; i < zeros.length; i++) {
      if (zeros[i] == fewest) {
        nearest.add(candidates.get(i));
      }
    }
    return nearest;
  }

  /** The minors of order 1, 2 and n - 1 that vanish. No scaling changes them. */
  private int zeros(Matrix a) {
    Matrix inverse = a.inverse();
    int zeros = 0;
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.rows(); j++) {
        zeros += (a.get(i, j) == 0 ? 1 : 0) + (inverse.get(i, j) == 0 ? 1 : 0);
        for (int k = 0; k < i; k++) {
          for (int l = 0; l < j; l++) {
            long product = query.field().multiply(a.get(i, j), a.get(k, l));
            zeros += product == query.field().multiply(a.get(i, l), a.get(k, j)) ? 1 : 0;
          }
        }
      }
    }
    return zeros;
  }
}
