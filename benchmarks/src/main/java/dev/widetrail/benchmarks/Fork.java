package dev.widetrail.benchmarks;

import com.google.common.collect.ImmutableList;

/**
 * What one forked JVM measured after its warm-up.
 *
 * @param samples the MB/s of each JMH iteration, where MB is 10^6 bytes
 * @param steady whether the rate settled; if not, the samples are no fair figure
 */
public record Fork(ImmutableList<Double> samples, boolean steady, Machine machine) {
  /** The mean of the samples. */
  public double mbPerSecond() {
    return samples.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
