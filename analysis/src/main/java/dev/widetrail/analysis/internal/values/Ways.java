package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingDouble;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.framework.Sbox;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The ways through an S-box in one direction, and their weights. */
final class Ways {
  /** By input and output; infinite where there is no way. */
  final double[][] weight;

  /** What each input can become, lightest first. */
  final int[][] outputs;

  /** The weight of each input's lightest way. */
  final double[] least;

  Ways(Sbox sbox, Propagation kind, DoubleUnaryOperator weightOfChance) {
    SboxProperties properties = SboxProperties.of(sbox);
    boolean linear = kind == Propagation.LINEAR;
    int[][] table = linear ? properties.linearTable() : properties.differenceTable();
    int size = table.length;
    weight = new double[size][size];
    outputs = new int[size][];
    least = new double[size];
    for (int in = 0; in < size; in++) {
      double[] row = weight[in];
      for (int out = 0; out < size; out++) {
        double share = (double) table[in][out] / size;
        row[out] =
            share == 0
                ? Double.POSITIVE_INFINITY
                : in == 0 ? 0 : weightOfChance.applyAsDouble(linear ? 4 * share * share : share);
      }
      outputs[in] =
          IntStream.range(0, size)
              .filter(out -> Double.isFinite(row[out]))
              .boxed()
              .sorted(
                  comparingDouble((Integer out) -> row[out]).thenComparingInt(Integer::bitCount))
              .mapToInt(Integer::intValue)
              .toArray();
      least[in] = row[outputs[in][0]];
    }
  }

  /** The weights that an active S-box can have. */
  DoubleStream weights() {
    return Arrays.stream(weight).skip(1).flatMapToDouble(Arrays::stream).filter(Double::isFinite);
  }
}
