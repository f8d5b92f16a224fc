package dev.widetrail.analysis.impossible;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * A design's longest impossible differentials, or its longest zero-correlation hulls: the most
 * layers of S-boxes over which one active input cell cannot become one active output cell. The
 * figure comes from the permutation and the layer's own matrix, and holds for any bijective
 * S-boxes. The real ones can only make it longer. It is immutable.
 *
 * <pre>{@code
 * Impossibility.of(aes, Propagation.DIFFERENTIAL, Duration.ofSeconds(5)).rounds() // 4
 * }</pre>
 */
public final class Impossibility {
  /** One active cell before the first S-boxes, and one after the last. */
  public record Pair(int input, int output) {}

  private static final int SMALL_STATE = 16;
  private static final Duration SMALL_STATE_TIME = Duration.ofSeconds(10);

  private final Design design;
  private final Propagation propagation;
  private final Optional<RunSearch.Miss> miss;
  private final OptionalInt rounds;
  private final boolean endless;

  private Impossibility(
      Design design,
      Propagation propagation,
      Optional<RunSearch.Miss> miss,
      OptionalInt rounds,
      boolean endless) {
    this.design = design;
    this.propagation = propagation;
    this.miss = miss;
    this.rounds = rounds;
    this.endless = endless;
  }

  /**
   * Finds the longest, which may be longer than the design. For 16 cells that takes some
   * milliseconds.
   *
   * @param propagation {@code DIFFERENTIAL} for impossible differentials, {@code LINEAR} for
   *     zero-correlation hulls
   * @param limit the time after which the figure is left unknown; a state of up to 16 cells gets 10
   *     s at least
   */
  public static Impossibility of(Design design, Propagation propagation, Duration limit) {
    Function<Boolean, Impossibility> none =
        endless ->
            new Impossibility(design, propagation, Optional.empty(), OptionalInt.empty(), endless);
    if (FullDiffusion.of(design).forwards().isEmpty()) {
      return none.apply(true);
    }
    Deadline deadline =
        Deadline.after(
            design.cells() <= SMALL_STATE ? Comparators.max(limit, SMALL_STATE_TIME) : limit);
    try {
      if (deadline.hasPassed()) {
        return none.apply(false);
      }
      Optional<RunSearch.Miss> miss = new RunSearch(design, propagation, deadline).longest();
      int rounds = miss.map(found -> found.run().size() + 1).orElse(0);
      return rounds == Design.MAX_ROUNDS
          ? none.apply(true)
          : new Impossibility(design, propagation, miss, OptionalInt.of(rounds), false);
    } catch (TimeoutException outOfReach) {
      return none.apply(false);
    }
  }

  /** The layers of S-boxes that the longest covers. Empty if it is endless, or time ran out. */
  public OptionalInt rounds() {
    return rounds;
  }

  /**
   * Every pair of cells that no trail of {@link #rounds} rounds joins. Where rounds differ, they
   * are those of the earliest such run.
   */
  public ImmutableList<Pair> pairs() {
    return ImmutableList.copyOf(miss.map(RunSearch.Miss::pairs).orElse(List.of()));
  }

  /** Why one of the pairs cannot be joined. Empty if there is no pair, or the time runs out. */
  public Optional<Contradiction> contradiction(Duration limit) {
    try {
      return miss.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new RunSearch(design, propagation, Deadline.after(limit)).explain(miss.get()));
    } catch (TimeoutException outOfReach) {
      return Optional.empty();
    }
  }

  /**
   * Whether there is no longest, because some cell still misses some other after the {@link
   * Design#MAX_ROUNDS} rounds that a design may have.
   */
  public boolean isEndless() {
    return endless;
  }

  /** For people: the rounds, "endless" or "unknown". */
  @Override
  public String toString() {
    return rounds.isPresent() ? String.valueOf(rounds.getAsInt()) : endless ? "endless" : "unknown";
  }
}
