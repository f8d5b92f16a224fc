package dev.widetrail.benchmarks;

import dev.widetrail.benchmarks.internal.timing.Statistics;

/**
 * One speed over another, from forks that timed both.
 *
 * @param value the geometric mean of the forks' ratios
 * @param low the lower end of the interval, whose level is {@link Speed#CONFIDENCE}
 * @param high its upper end
 * @param forks the steady forks behind it; see {@link #hasInterval}
 */
public record Ratio(double value, double low, double high, int forks) {
  /** The longer arm of the interval, so that {@code value ± error} holds all of it. */
  public double error() {
    return high - value;
  }

  /**
   * Whether the interval comes from the spread between three or more forks. If not, it comes from
   * the two speeds' own errors, and must not be quoted.
   */
  public boolean hasInterval() {
    return forks >= Statistics.LEAST_FORKS;
  }

  /** Whether there is an interval, and all of it is above 1. */
  public boolean isShownAboveOne() {
    return hasInterval() && low > 1;
  }
}
