package dev.widetrail.benchmarks.internal.timing;

import com.google.common.math.Stats;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.Speed;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/** The rules that every interval follows. */
public final class Statistics {
  /** Fewer forks than this say too little of how the JIT varies, and give no interval. */
  public static final int LEAST_FORKS = 3;

  private Statistics() {}

  /** The steady forks, or all if there is none. */
  public static List<Fork> usable(List<Fork> forks) {
    boolean anySteady = forks.stream().anyMatch(Fork::steady);
    return forks.stream().filter(fork -> fork.steady() == anySteady).toList();
  }

  /**
   * Half of Student's interval for the mean. By Bonferroni's inequality, this many such intervals
   * all hold at once with at least {@link Speed#CONFIDENCE}.
   */
  public static double halfWidth(Stats values, int intervals) {
    double tail = (1 - Speed.CONFIDENCE) / (2 * intervals);
    // With no random generator, since seeding one takes longer than the quantile.
    double t = new TDistribution(null, values.count() - 1.0).inverseCumulativeProbability(1 - tail);
    return t * values.sampleStandardDeviation() / Math.sqrt((double) values.count());
  }
}
