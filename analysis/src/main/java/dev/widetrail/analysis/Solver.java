package dev.widetrail.analysis;

import dev.widetrail.diffusion.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Spends one budget of time on the bounds of several models, cheapest method first: light trails,
 * then shortest paths where the states fit in memory, then CP-SAT. Small states cost next to
 * nothing, so they are solved whatever the budget.
 */
final class Solver {
  private final Map<Model, Bounds> known = new HashMap<>();
  private final Map<Model, Integer> roundsTried = new HashMap<>();
  private Duration budget;

  Solver(Duration budget) {
    this.budget = budget;
  }

  /** What is known of a model now, without further work. */
  Bounds bounds(Model model) {
    return known.computeIfAbsent(model, Bounds::new);
  }

  /** Runs work that may take one of so many equal shares of the budget left, and charges for it. */
  <T> T spend(int shares, Function<Deadline, T> work) {
    long start = System.nanoTime();
    T result = work.apply(Deadline.after(budget.dividedBy(shares)));
    budget = budget.minusNanos(System.nanoTime() - start);
    budget = budget.isNegative() ? Duration.ZERO : budget;
    return result;
  }

  void solve(Collection<Model> models, Goal goal, int shares) {
    List<Bounds> open =
        models.stream()
            .distinct()
            .filter(model -> !hasTried(model, goal))
            // Bounds by branch number come first, since the others start from them.
            .sorted(Comparator.comparing(model -> model.transitions().table().isPresent()))
            .map(this::bounds)
            .toList();
    if (!open.isEmpty()) {
      spend(shares, deadline -> solve(open, goal, deadline))
          .forEach((model, rounds) -> roundsTried.merge(model, rounds, Math::max));
    }
  }

  /** Returns the rounds that each model was tried for. */
  private Map<Model, Integer> solve(List<Bounds> open, Goal goal, Deadline deadline) {
    Map<Model, Integer> tried = new HashMap<>();
    List<Bounds> tooLarge = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      Bounds bounds = open.get(i);
      Optional<StateSpace<?>> space = ShortestPaths.spaceFor(bounds.model());
      // Searching from the start is cheaper the fewer times it happens.
      Goal ahead = goal.atLeast(roundsTried.getOrDefault(bounds.model(), 0) * 3 / 2);
      if (space.isEmpty() || !space.get().isSmall()) {
        bounds.inherit(bounds(bounds.model().byBranch()));
        LightTrails.find(bounds, bounds.horizon(ahead), share(deadline, 4 * (open.size() - i)));
      }
      if (space.isEmpty()) {
        tooLarge.add(bounds);
      } else if (bounds.firstOpen(bounds.horizon(ahead)).isPresent()) {
        ShortestPaths<?> paths = ShortestPaths.over(space.get());
        paths.prove(bounds, ahead, share(deadline, open.size() - i));
        paths.trace(bounds);
      }
      tried.put(bounds.model(), bounds.horizon(ahead));
    }
    return tried;
  }

  private boolean hasTried(Model model, Goal goal) {
    int rounds = roundsTried.getOrDefault(model, 0);
    return goal.isMet(rounds, bounds(model).proved(rounds));
  }

  private static Deadline share(Deadline deadline, int shares) {
    return Deadline.after(deadline.remaining().dividedBy(shares));
  }
}
