package dev.widetrail.analysis.impossible;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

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
    if (design.cells() > SMALL_STATE && limit.isZero()) {
      return UNKNOWN;
    }
    if (FullDiffusion.of(design).forwards().isEmpty()) {
      return ENDLESS;
    }
    Duration time =
        design.cells() <= SMALL_STATE ? Comparators.max(limit, SMALL_STATE_TIME) : limit;
    try {
      return longest(design.cells(), runsOf(design, propagation, Deadline.after(time)));
    } catch (TimeoutException outOfReach) {
      return UNKNOWN;
    }
  }

  /** For each count of layers, the different runs that the design has at any round count. */
  private static IntFunction<Stream<Reachability>> runsOf(
      Design design, Propagation propagation, Deadline deadline) {
    Map<Layer, ColumnCode> codes = new HashMap<>();
    Function<Layer, ColumnCode> codeOf =
        layer ->
            codes.computeIfAbsent(
                layer,
                unused ->
                    new ColumnCode(
                        (propagation == Propagation.DIFFERENTIAL
                            ? layer.toBinary(design.cellBits())
                            : layer.inverse().toBinary(design.cellBits()).transpose()),
                        design.cellBits(),
                        deadline));
    Optional<Segment> steady = Chain.steady(design);
    List<Segment> all = steady.isPresent() ? List.of() : Chain.ofLongest(design).segments();
    return layers ->
        steady
            .map(one -> List.of(Collections.nCopies(layers - 1, one)))
            .orElseGet(() -> Chain.runs(all, layers - 1))
            .stream()
            .map(run -> new Reachability(design.cells(), run, codeOf, deadline));
  }

  private static Impossibility longest(int cells, IntFunction<Stream<Reachability>> runs)
      throws TimeoutException {
    int longest = 0;
    // Trails of r and s rounds that end in single cells join to one of r + s - 1. So once nothing
    // is missed from longest + 1 to 2 * longest rounds, nothing is missed later.
    for (int rounds = 1; rounds <= Math.max(2, 2 * longest); rounds++) {
      if (!missed(cells, runs.apply(rounds), 1).isEmpty()) {
        longest = rounds;
      }
      if (longest >= Design.MAX_ROUNDS) {
        return ENDLESS;
      }
    }
    ImmutableList<Pair> pairs =
        longest == 0 ? ImmutableList.of() : missed(cells, runs.apply(longest), cells * cells);
    return new Impossibility(OptionalInt.of(longest), pairs, false);
  }

  /** Those of the first run that misses any. */
  private static ImmutableList<Pair> missed(int cells, Stream<Reachability> runs, int most)
      throws TimeoutException {
    List<Pair> missed = new ArrayList<>();
    for (Iterator<Reachability> each = runs.iterator(); missed.isEmpty() && each.hasNext(); ) {
      Reachability run = each.next();
      for (int pair = 0; pair < cells * cells && missed.size() < most; pair++) {
        if (!run.joins(pair / cells, pair % cells)) {
          missed.add(new Pair(pair / cells, pair % cells));
        }
      }
    }
    return ImmutableList.copyOf(missed);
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
