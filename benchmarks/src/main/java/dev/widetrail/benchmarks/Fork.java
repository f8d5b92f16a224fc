package dev.widetrail.benchmarks;

import com.google.common.collect.ImmutableList;

/**
 * What one forked JVM measured after its warm-up.
 *
 * @param samples speeds in MB/s, where MB is 10^6 bytes. With JMH each is the fastest of a dozen
 *     short iterations spread over the fork, since noise only ever slows
 * @param steady whether the rate settled and the fork had its core to itself; if not, the samples
 *     are no fair figure
 */
public record Fork(ImmutableList<Double> samples, boolean steady, Machine machine) {
  /** The mean of the samples. */
  public double mbPerSecond() {
    return samples.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
