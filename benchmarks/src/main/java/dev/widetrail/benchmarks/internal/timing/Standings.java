package dev.widetrail.benchmarks.internal.timing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import com.google.common.math.Stats;
import dev.widetrail.benchmarks.Ratio;
import dev.widetrail.benchmarks.Speed;
import java.util.List;
import java.util.Map;

/**
 * How some jobs compare. A fork gives one ratio for each pair, in which the machine's load cancels.
 * The intervals are Student's, on the logarithms of those ratios.
 */
public final class Standings {
  /** A job's speed, and its log ratio to the reference in each fork: NaN if that was not steady. */
  record Series(Speed speed, ImmutableList<Double> logRatios) {}

  private final ImmutableMap<Job, Series> series;

  Standings(Map<Job, Series> series) {
    this.series = ImmutableMap.copyOf(series);
  }

  /** For a pair that was chosen before the timing. */
  public Ratio plannedRatio(Job one, Job other) {
    return ratio(one, other, 1);
  }

  /** For any pair, however chosen: the intervals of all pairs hold at once. */
  public Ratio ratio(Job one, Job other) {
    return ratio(one, other, Math.max(1, series.size() * (series.size() - 1) / 2));
  }

  private Ratio ratio(Job one, Job other, int intervals) {
    Series above = requireNonNull(series.get(one));
    Series below = requireNonNull(series.get(other));
    List<Double> logs =
        Streams.zip(above.logRatios().stream(), below.logRatios().stream(), (a, b) -> a - b)
            .filter(Double::isFinite)
            .toList();
    double log =
        logs.isEmpty()
            ? Math.log(above.speed().mbPerSecond() / below.speed().mbPerSecond())
            : Stats.meanOf(logs);
    double half;
    if (logs.size() >= Statistics.LEAST_FORKS) {
      half = Statistics.halfWidth(Stats.of(logs), intervals);
    } else {
      half =
          one == other ? 0 : Math.hypot(relativeError(above.speed()), relativeError(below.speed()));
    }
    return new Ratio(Math.exp(log), Math.exp(log - half), Math.exp(log + half), logs.size());
  }

  private static double relativeError(Speed speed) {
    return speed.error() / speed.mbPerSecond();
  }

  /** Whether any other job is shown to be faster. */
  public boolean isShownSlower(Job job) {
    return series.keySet().stream().anyMatch(other -> ratio(other, job).isShownAboveOne());
  }
}
