package dev.widetrail.analysis;

import com.google.common.collect.ImmutableSet;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.LayerModels;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.paths.ShortestPaths;
import dev.widetrail.analysis.internal.paths.StateSpace;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * All of a design that its bounds by matrix depend on: the permutation, and the activity patterns
 * that the layer allows. Equal tables give equal bounds, so a search can use them as the key of a
 * cache. Immutable, and safe to share between threads.
 */
public final class ActivityTables {
  private final ImmutableSet<Model> models;

  private ActivityTables(ImmutableSet<Model> models) {
    this.models = models;
  }

  /** The tables of a design. Above order 8, it may take up to a minute to prove the layer MDS. */
  public static ActivityTables of(Design design) {
    return new ActivityTables(
        LayerModels.of(design, TrailAnalysis.DEFAULT_LIMIT).values().stream()
            .flatMap(kind -> kind.byMatrix().stream())
            .collect(ImmutableSet.toImmutableSet()));
  }

  /**
   * The fewest rounds that are proved to reach the target, as {@link TrailAnalysis#matchedRounds}
   * gives them but without looking for trails. The limit does not apply up to 16 cells, where the
   * figure is exact.
   */
  public OptionalInt matchedRounds(int target, Duration limit) {
    Goal.checkTarget(target);
    Goal goal = new Goal(1, target);
    Solver solver = new Solver(limit);
    int left = models.size();
    int most = 0;
    for (Model model : models) {
      Bounds bounds = solver.bounds(model);
      Optional<StateSpace<?>> space = ShortestPaths.spaceFor(model).filter(StateSpace::isSmall);
      if (space.isPresent()) {
        ShortestPaths.over(space.get()).prove(bounds, goal, Deadline.never());
      } else {
        solver.solve(List.of(model.byBranch(), model), goal, left--);
      }
      OptionalInt rounds = bounds.roundsToProve(target);
      if (rounds.isEmpty()) {
        return rounds;
      }
      most = Math.max(most, rounds.getAsInt());
    }
    return models.isEmpty() ? OptionalInt.empty() : OptionalInt.of(most);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ActivityTables tables && models.equals(tables.models);
  }

  @Override
  public int hashCode() {
    return models.hashCode();
  }
}
