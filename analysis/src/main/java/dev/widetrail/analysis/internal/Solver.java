package dev.widetrail.analysis.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.analysis.internal.heuristic.LightTrails;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.paths.ShortestPaths;
import dev.widetrail.analysis.internal.paths.StateSpace;
import dev.widetrail.analysis.internal.paths.VaryingPaths;
import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Spends one budget of time on the bounds of several models, cheapest method first: light trails,
 * then shortest paths where the states fit in memory, then CP-SAT. Small states cost next to
 * nothing, so they are solved whatever the budget.
 */
public final class Solver {
  /** Less time than this would go on loading the library. */
  private static final Duration LEAST_FOR_CP_SAT = Duration.ofSeconds(1);

  private final Map<Model, Bounds> known;
  private final VaryingPaths varyingPaths;
  private final Map<Model, Integer> roundsTried = new HashMap<>();
  private Duration budget;
  private boolean missedCpSat;

  public Solver(Duration budget) {
    this(budget, new HashMap<>(), new VaryingPaths());
  }

  private Solver(Duration budget, Map<Model, Bounds> known, VaryingPaths varyingPaths) {
    this.varyingPaths = varyingPaths;
    checkArgument(!budget.isNegative(), "the time limit must not be negative, but is %s", budget);
    this.budget = budget;
    this.known = known;
  }

  /** A solver with a budget of its own, which shares its findings with this one. */
  public Solver sibling(Duration budget) {
    return new Solver(budget, known, varyingPaths);
  }

  /** What is known of rounds that differ. */
  public VaryingPaths varyingPaths() {
    return varyingPaths;
  }

  /** What is known of a model now, without further work. */
  public Bounds bounds(Model model) {
    return known.computeIfAbsent(model, Bounds::new);
  }

  /** Runs work that may take one of so many equal shares of the budget left, and charges for it. */
  public <T> T spend(int shares, Function<Deadline, T> work) {
    long start = System.nanoTime();
    T result = work.apply(Deadline.after(budget.dividedBy(shares)));
    budget = budget.minusNanos(System.nanoTime() - start);
    budget = budget.isNegative() ? Duration.ZERO : budget;
    return result;
  }

  public void solve(Collection<Model> models, Goal goal, int shares) {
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
    closeInTurns(tooLarge, goal, deadline);
    return tried;
  }

  /** Takes the open figure with the fewest rounds each time, since longer ones build on it. */
  private void closeInTurns(List<Bounds> tooLarge, Goal goal, Deadline deadline) {
    Map<Bounds, CpSat> solvers = new HashMap<>();
    List<Bounds> open = new ArrayList<>(tooLarge);
    ToIntFunction<Bounds> firstOpen = bounds -> bounds.firstOpen(bounds.horizon(goal)).orElse(0);
    while (true) {
      open.forEach(bounds -> bounds.inherit(bounds(bounds.model().byBranch())));
      open.removeIf(bounds -> firstOpen.applyAsInt(bounds) == 0);
      if (open.isEmpty() || deadline.remaining().compareTo(LEAST_FOR_CP_SAT) < 0) {
        return;
      }
      if (!CpSat.isAvailable()) {
        missedCpSat = true;
        return;
      }
      Bounds next = Collections.min(open, Comparator.comparingInt(firstOpen));
      CpSat solver = solvers.computeIfAbsent(next, CpSat::new);
      if (!solver.close(firstOpen.applyAsInt(next), share(deadline, open.size()))) {
        open.remove(next);
      }
    }
  }

  /** Whether a figure was left open because CP-SAT does not run here. */
  public boolean missedCpSat() {
    return missedCpSat;
  }

  private boolean hasTried(Model model, Goal goal) {
    int rounds = roundsTried.getOrDefault(model, 0);
    return goal.isMet(rounds, bounds(model).proved(rounds));
  }

  private static Deadline share(Deadline deadline, int shares) {
    return Deadline.after(deadline.remaining().dividedBy(shares));
  }
}
