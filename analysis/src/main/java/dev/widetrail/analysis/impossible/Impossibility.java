package dev.widetrail.analysis.impossible;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;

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

  private static final Impossibility ENDLESS =
      new Impossibility(OptionalInt.empty(), ImmutableList.of(), true);
  private static final Impossibility UNKNOWN =
      new Impossibility(OptionalInt.empty(), ImmutableList.of(), false);

  private final OptionalInt rounds;
  private final ImmutableList<Pair> pairs;
  private final boolean endless;

  private Impossibility(OptionalInt rounds, ImmutableList<Pair> pairs, boolean endless) {
    this.rounds = rounds;
    this.pairs = pairs;
    this.endless = endless;
  }

  /**
   * Finds the longest, whatever the design's own round count. For 16 cells that takes some
   * milliseconds.
   *
   * @param propagation {@code DIFFERENTIAL} for impossible differentials, {@code LINEAR} for
   *     zero-correlation hulls
   * @param limit the time after which the figure is left unknown; a state of up to 16 cells gets 10
   *     s at least
   */
  public static Impossibility of(Design design, Propagation propagation, Duration limit) {
    if (FullDiffusion.of(design).forwards().isEmpty()) {
      return ENDLESS;
    }
    Duration time =
        design.cells() <= SMALL_STATE ? Comparators.max(limit, SMALL_STATE_TIME) : limit;
    try {
      return longest(design.cells(), new Reachability(design, propagation, Deadline.after(time)));
    } catch (TimeoutException outOfReach) {
      return UNKNOWN;
    }
  }

  private static Impossibility longest(int cells, Reachability reachability)
      throws TimeoutException {
    int longest = 0;
    // Trails of r and s rounds that end in single cells join to one of r + s - 1. So once nothing
    // is missed from longest + 1 to 2 * longest rounds, nothing is missed later.
    for (int rounds = 1; rounds <= Math.max(2, 2 * longest); rounds++) {
      if (!missed(cells, reachability, rounds, 1).isEmpty()) {
        longest = rounds;
      }
      if (longest >= Design.MAX_ROUNDS) {
        return ENDLESS;
      }
    }
    ImmutableList<Pair> pairs =
        longest == 0 ? ImmutableList.of() : missed(cells, reachability, longest, cells * cells);
    return new Impossibility(OptionalInt.of(longest), pairs, false);
  }

  private static ImmutableList<Pair> missed(
      int cells, Reachability reachability, int rounds, int most) throws TimeoutException {
    List<Pair> missed = new ArrayList<>();
    for (int pair = 0; pair < cells * cells && missed.size() < most; pair++) {
      if (!reachability.joins(pair / cells, pair % cells, rounds)) {
        missed.add(new Pair(pair / cells, pair % cells));
      }
    }
    return ImmutableList.copyOf(missed);
  }

  /** The layers of S-boxes that the longest covers. Empty if it is endless, or time ran out. */
  public OptionalInt rounds() {
    return rounds;
  }

  /** Every pair of cells that no trail of {@link #rounds} rounds joins. */
  public ImmutableList<Pair> pairs() {
    return pairs;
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
