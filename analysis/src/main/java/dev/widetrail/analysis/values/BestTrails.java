package dev.widetrail.analysis.values;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.count.Counter;
import dev.widetrail.analysis.internal.count.CounterChoice;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.values.Matsui;
import dev.widetrail.analysis.internal.values.ValueTrail;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The best single-key trails of a design, with actual differences or masks. A weight is -log2 of a
 * probability or of a squared correlation. Immutable.
 *
 * <pre>{@code
 * BestTrails best = BestTrails.of(design, Propagation.LINEAR, Duration.ofMinutes(1));
 * boolean optimal = best.weightBound(8) == best.weightAttained(8);
 * }</pre>
 *
 * <p>A count of {@code layers} is one of layers of S-boxes, from 1 to {@link Design#sboxLayers}.
 * Where rounds differ, a figure is the least over all such runs in the design.
 */
public final class BestTrails {
  private final List<Double> bounds = new ArrayList<>();
  private final List<RealTrail> trails = new ArrayList<>();

  private BestTrails(Matsui search, int layers) {
    for (int length = 1; length <= layers; length++) {
      ValueTrail trail = search.lightest(length);
      bounds.add(search.proved(length));
      trails.add(
          new RealTrail(
              trail.start(),
              ImmutableList.copyOf(trail.inputs()),
              ImmutableList.copyOf(trail.outputs()),
              trail.weight()));
    }
  }

  /**
   * Searches until all is proved, the time is up or the thread is interrupted. However soon that
   * is, every length has a bound and a trail.
   */
  public static BestTrails of(Design design, Propagation propagation, Duration limit) {
    checkArgument(!limit.isNegative(), "the time limit must not be negative, but is %s", limit);
    Deadline deadline = Deadline.after(limit);
    int layers = design.sboxLayers();
    Matsui search = new Matsui(Chain.of(design), propagation, BestTrails::weight, design.cells());
    CounterChoice choice = new CounterChoice(design, new Solver(deadline.remaining().dividedBy(4)));
    // Where single bits move, the count by matrix would be this very search again.
    Counter active =
        choice.followValues()
            ? choice.byBranch(propagation)
            : choice.byMatrix(propagation).orElseGet(() -> choice.byBranch(propagation));
    for (int length = layers; length >= 1; length--) {
      search.assumeActive(length, active.least(length).proved());
    }
    return new BestTrails(search.solve(layers, deadline), layers);
  }

  /** It is exact for powers of 2. */
  private static double weight(double chance) {
    int exponent = Math.getExponent(chance);
    return -exponent - Math.log(Math.scalb(chance, -exponent)) / Math.log(2);
  }

  /** It is proved that no trail is lighter. */
  public double weightBound(int layers) {
    return bounds.get(index(layers));
  }

  /** The weight of {@link #trail}. It equals {@link #weightBound} where that trail is the best. */
  public double weightAttained(int layers) {
    return trail(layers).weight();
  }

  /** The lightest trail found. It has been checked against the design's own operations. */
  public RealTrail trail(int layers) {
    return trails.get(index(layers));
  }

  private int index(int layers) {
    checkArgument(
        layers >= 1 && layers <= trails.size(),
        "the layers must be 1 to %s, not %s",
        trails.size(),
        layers);
    return layers - 1;
  }
}
