package dev.widetrail.benchmarks;

import com.google.common.collect.ImmutableList;

/**
 * What one forked JVM measured after its warm-up.
 *
 * @param samples speeds in MB/s, where MB is 10^6 bytes. With JMH each comes from the short turns
 *     of one stretch of the fork
 * @param steady whether the JIT had finished its work; if not, the samples are no fair figure
 */
public record Fork(ImmutableList<Double> samples, boolean steady, Machine machine) {
  /** The mean of the samples. */
  public double mbPerSecond() {
    return samples.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
