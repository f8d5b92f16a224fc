package dev.widetrail.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Stats;
import dev.widetrail.benchmarks.internal.timing.Statistics;
import java.util.List;

/**
 * A throughput and how well it is known.
 *
 * @param mbPerSecond the mean, where MB is 10^6 bytes
 * @param error half the 99% confidence interval between forks; but see {@link #hasInterval}
 * @param forks how many forks went into the mean
 * @param steady false if no fork settled, so that the figure must not be relied on
 */
public record Speed(double mbPerSecond, double error, int forks, boolean steady) {
  /** The level of every interval, of a speed or of a {@link Ratio}. */
  public static final double CONFIDENCE = 0.99;

  /** Pools forks of one benchmark. Unsteady ones are left out, unless there is no other. */
  public static Speed of(List<Fork> forks) {
    checkArgument(!forks.isEmpty(), "a speed needs at least one fork");
    List<Fork> used = Statistics.usable(forks);
    Stats stats =
        Stats.of(
            used.size() >= Statistics.LEAST_FORKS
                ? used.stream().map(Fork::mbPerSecond).toList()
                : used.stream().flatMap(fork -> fork.samples().stream()).toList());
    checkArgument(stats.count() > 1, "an error needs at least two samples");
    return new Speed(
        stats.mean(), Statistics.halfWidth(stats, 1), used.size(), used.get(0).steady());
  }

  /**
   * Whether the error comes from the spread between three or more forks. If not, it covers only the
   * samples within them, leaves out how the JIT varies, and must not be quoted.
   */
  public boolean hasInterval() {
    return forks >= Statistics.LEAST_FORKS;
  }
}
