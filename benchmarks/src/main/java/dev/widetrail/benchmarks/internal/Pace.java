package dev.widetrail.benchmarks.internal;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;

/**
 * Times a fixed piece of arithmetic between iterations. It fills the core's execution units, so it
 * slows whenever something shares the core, as a neighbour on a virtual machine does unseen.
 */
final class Pace {
  private static final int WARM_UP_CALLS = 50_000;
  private static final int CALLS = 500;

  private final List<Double> readings = new ArrayList<>();
  private long sink = 1;

  Pace() {
    repeat(WARM_UP_CALLS);
  }

  void read() {
    long start = System.nanoTime();
    repeat(CALLS);
    readings.add(1e6 / (double) (System.nanoTime() - start));
  }

  /** The pace, in no particular unit, that the best tenth of the readings reached. */
  double best() {
    return Quantiles.percentiles().index(90).compute(readings);
  }

  private void repeat(int calls) {
    for (int i = 0; i < calls; i++) {
      sink = churn(sink);
    }
  }

  private static long churn(long seed) {
    long a = seed;
    long b = seed + 1;
    long c = seed + 2;
    long d = seed + 3;
    for (int i = 0; i < 500; i++) {
      a += (a >>> 3) ^ (a << 5);
      b += (b >>> 3) ^ (b << 5);
      c += (c >>> 3) ^ (c << 5);
      d += (d >>> 3) ^ (d << 5);
    }
    return a ^ b ^ c ^ d;
  }
}
