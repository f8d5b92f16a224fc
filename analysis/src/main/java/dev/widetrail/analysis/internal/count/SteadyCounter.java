package dev.widetrail.analysis.internal.count;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Design;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Counts in rounds that are all alike, where one search serves every round count.
 *
 * @param together the design's models, which share its time
 */
record SteadyCounter(
    Design design, Model own, ImmutableIntArray scatter, Solver solver, List<Model> together)
    implements Counter {
  @Override
  public Figure least(int layers) {
    solver.solve(together, new Goal(Math.max(layers, design.sboxLayers()), 0), shares());
    Bounds bounds = solver.bounds(own);
    return new Figure(bounds.proved(layers), bounds.lightest(layers).renumbered(scatter));
  }

  /** A model on its own is a side question, which leaves half the time to the rest. */
  private int shares() {
    return together.size() == 1 ? 2 : 1;
  }

  @Override
  public RoundCount fewestRounds(int target) {
    solver.solve(together, new Goal(design.sboxLayers(), target), shares());
    Bounds bounds = solver.bounds(own);
    OptionalInt layers = bounds.roundsToProve(target);
    if (layers.isEmpty()) {
      return bounds.attained(Design.MAX_ROUNDS) < target ? NEVER : UNKNOWN;
    }
    boolean exact = bounds.attained(layers.getAsInt() - 1) < target;
    if (design.script().isClassic()) {
      return Counter.count(layers.getAsInt(), exact);
    }
    // A condition in the steps could single out this very round count.
    Optional<Segment> steady = Chain.steady(design);
    return Chain.withLayers(design, layers.getAsInt())
        .filter(enough -> Chain.steady(enough).equals(steady))
        .map(enough -> Counter.count(enough.rounds(), exact))
        .orElse(UNKNOWN);
  }

  @Override
  public Optional<Model> model() {
    return Optional.of(own);
  }
}
