package dev.widetrail.benchmarks.internal;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Quantiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Separates the code's speed from the machine's noise. Noise only ever slows, and comes in bursts:
 * on a shared core, the mean of a second varies by a tenth while its best moments vary by a
 * hundredth.
 */
final class Steadiness {
  private static final int SAMPLES = 10;

  /** How far the middle half of the samples may spread, or a fork's pace fall short of the best. */
  private static final double TOLERANCE = 0.07;

  /** By vector width, since some processors lower their clock for wide vectors. */
  private final Map<Integer, Double> bestPace = new HashMap<>();

  /** Deals the iterations into groups that each span the whole fork, and takes the best of each. */
  static ImmutableList<Double> samples(List<Double> iterations) {
    return IntStream.range(0, SAMPLES)
        .mapToObj(
            group ->
                IntStream.iterate(group, i -> i < iterations.size(), i -> i + SAMPLES)
                    .mapToDouble(iterations::get)
                    .max()
                    .orElseThrow())
        .collect(toImmutableList());
  }

  /**
   * Whether a fork settled, its samples agree, and it had the core as much as any fork before it.
   */
  synchronized boolean judge(List<Double> samples, ForkNotes notes) {
    double best = bestPace.merge(notes.vectorBits(), notes.pace(), Math::max);
    return notes.settled()
        && notes.pace() >= (1 - TOLERANCE) * best
        && quartile(samples, 3) - quartile(samples, 1) <= TOLERANCE * quartile(samples, 2);
  }

  private static double quartile(List<Double> samples, int index) {
    return Quantiles.quartiles().index(index).compute(samples);
  }
}
