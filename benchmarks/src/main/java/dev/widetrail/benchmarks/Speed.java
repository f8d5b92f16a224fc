package dev.widetrail.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A throughput and how well it is known.
 *
 * @param mbPerSecond the mean, where MB is 10^6 bytes
 * @param error half the 99% confidence interval: between forks if there are three or more, and
 *     otherwise between iterations, which leaves out how the JIT varies from fork to fork
 * @param forks how many forks went into the mean
 * @param steady false if no fork settled, so that the figure must not be relied on
 */
public record Speed(double mbPerSecond, double error, int forks, boolean steady) {
  /** Pools forks of one benchmark. Unsteady ones are left out, unless there is no other. */
  public static Speed of(List<Fork> forks) {
    checkArgument(!forks.isEmpty(), "a speed needs at least one fork");
    List<Fork> used = usable(forks);
    Stats stats =
        Stats.of(
            used.size() >= 3
                ? used.stream().map(Fork::mbPerSecond).toList()
                : used.stream().flatMap(fork -> fork.samples().stream()).toList());
    checkArgument(stats.count() > 1, "an error needs at least two samples");
    double t = new TDistribution(stats.count() - 1.0).inverseCumulativeProbability(0.995);
    double error = t * stats.sampleStandardDeviation() / Math.sqrt((double) stats.count());
    return new Speed(stats.mean(), error, used.size(), used.get(0).steady());
  }

  static List<Fork> usable(List<Fork> forks) {
    boolean anySteady = forks.stream().anyMatch(Fork::steady);
    return forks.stream().filter(fork -> fork.steady() == anySteady).toList();
  }
}
