package dev.widetrail.benchmarks.internal.timing;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes samples of the laps in which like jobs took turns. The logarithm of a turn's speed is taken
 * as the sum of its job's share and its lap's, which is the machine's load just then. Tukey's
 * median polish parts the two, so that neither a slow spell nor one interrupted turn moves a ratio.
 */
public final class Laps {
  /** The stretches of a fork that each give one sample. It must have at least as many laps. */
  public static final int SAMPLES = 5;

  private static final int SWEEPS = 3;

  /** Noise only ever slows, so the level is that of the calmer laps. */
  private static final int CALM_PERCENTILE = 90;

  private Laps() {}

  /** For each job's speeds, lap by lap, its samples. */
  public static List<ImmutableList<Double>> samples(List<? extends List<Double>> speeds) {
    int laps = speeds.get(0).size();
    List<double[]> stretches = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      int from = i * laps / SAMPLES;
      int to = (i + 1) * laps / SAMPLES;
      stretches.add(
          polish(
              speeds.stream()
                  .map(own -> own.subList(from, to).stream().mapToDouble(Math::log).toArray())
                  .toArray(double[][]::new)));
    }
    return IntStream.range(0, speeds.size())
        .mapToObj(
            job -> stretches.stream().map(logs -> Math.exp(logs[job])).collect(toImmutableList()))
        .toList();
  }

  private static double[] polish(double[][] logs) {
    double[] jobs = new double[logs.length];
    double[] laps = new double[logs[0].length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Arrays.setAll(jobs, job -> median(laps.length, lap -> logs[job][lap] - laps[lap]));
      Arrays.setAll(laps, lap -> median(jobs.length, job -> logs[job][lap] - jobs[job]));
    }
    double calm = Quantiles.percentiles().index(CALM_PERCENTILE).compute(laps);
    return Arrays.stream(jobs).map(share -> share + calm).toArray();
  }

  private static double median(int count, IntToDoubleFunction value) {
    return Quantiles.median()
        .computeInPlace(IntStream.range(0, count).mapToDouble(value).toArray());
  }
}
