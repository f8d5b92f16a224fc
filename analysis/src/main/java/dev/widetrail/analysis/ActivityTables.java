package dev.widetrail.analysis;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.count.CounterChoice;
import dev.widetrail.analysis.internal.model.PatternLink;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.script.Script;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All of a design that its bounds by matrix depend on: how its cells move, and the activity
 * patterns that its layers allow. Equal tables give equal bounds, so a search can use them as the
 * key of a cache. Immutable, and safe to share between threads.
 */
public final class ActivityTables {
  private final Design design;
  private final List<Object> key;

  private ActivityTables(Design design, List<Object> key) {
    this.design = design;
    this.key = key;
  }

  /** The tables of a design. Above order 8, it may take up to a minute to prove the layer MDS. */
  public static ActivityTables of(Design design) {
    CounterChoice choice = new CounterChoice(design, new Solver(TrailAnalysis.DEFAULT_LIMIT));
    Set<List<PatternLink>> links =
        Stream.of(Propagation.values()).map(choice::links).collect(toImmutableSet());
    Object rounds =
        choice.followValues()
            ? design
            : design.script().isClassic() ? Script.CLASSIC : design.script().withoutKeys();
    return new ActivityTables(
        design, List.of(links, rounds, choice.obstacle(Propagation.DIFFERENTIAL)));
  }

  /**
   * The fewest rounds that are proved to reach the target, as {@link TrailAnalysis#matchedRounds}
   * gives them.
   */
  public OptionalInt matchedRounds(int target, Duration limit) {
    return TrailAnalysis.of(design, limit).matchedRounds(target).rounds();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ActivityTables tables && key.equals(tables.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
