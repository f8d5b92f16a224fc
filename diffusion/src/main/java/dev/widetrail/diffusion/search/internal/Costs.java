package dev.widetrail.diffusion.search.internal;

import static java.util.Comparator.comparingInt;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.circuit.internal.PaarEstimate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Quick costs over a binary field. An element is held as its logarithm, so that scaling is adding,
 * and a square matrix as the logarithms of its entries, row after row.
 */
final class Costs {
  /** Stands for the logarithm of 0. */
  static final int ZERO = -1;

  private final int degree;
  private final int period;
  private final int[] logs;
  // Two periods each, so that a sum of two logarithms needs no reduction.
  private final int[] powers;
  private final int[] weights;
  private final int[] cheapestFirst;

  Costs(Field field) {
    degree = field.degree();
    period = (int) field.size() - 1;
    logs = new int[period + 1];
    powers = new int[2 * period];
    weights = new int[2 * period];
    long generator = primitiveElement(field);
    long power = 1;
    for (int e = 0; e < 2 * period; e++, power = field.multiply(power, generator)) {
      powers[e] = (int) power;
      logs[(int) power] = e % period;
      for (int bit = 0; bit < degree; bit++) {
        weights[e] += Long.bitCount(field.multiply(power, 1L << bit));
      }
    }
    logs[0] = ZERO;
    cheapestFirst =
        IntStream.rangeClosed(0, period)
            .boxed()
            .sorted(comparingInt(element -> weight(logs[element], 0)))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  private static long primitiveElement(Field field) {
    for (long element = 1; ; element++) {
      long order = 1;
      for (long power = element; power != 1; power = field.multiply(power, element)) {
        order++;
      }
      if (order == field.size() - 1) {
        return element;
      }
    }
  }

  /** The number of nonzero elements. */
  int period() {
    return period;
  }

  /** The element with this rank by weight: 0, 1, then the other sparse ones. */
  long cheapest(int rank) {
    return cheapestFirst[rank];
  }

  long element(int log) {
    return powers[log];
  }

  int log(long element) {
    return logs[(int) element];
  }

  int[] logs(Matrix matrix) {
    int n = matrix.rows();
    int[] entries = new int[n * n];
    Arrays.setAll(entries, k -> log(matrix.get(k / n, k % n)));
    return entries;
  }

  /** The ones in the binary matrix of an element, scaled by a logarithm of 0 to the period. */
  int weight(int log, int scale) {
    return log == ZERO ? 0 : weights[log + scale];
  }

  int weight(int[] entries) {
    int sum = 0;
    for (int entry : entries) {
      sum += weight(entry, 0);
    }
    return sum;
  }

  /** The XORs by Paar's heuristic, or without any sharing if a column is too wide for it. */
  int estimate(int[] entries, int order, PaarEstimate paar) {
    if (order * degree > Long.SIZE) {
      return weight(entries) - order * degree;
    }
    long[] images = new long[order * degree];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        int entry = entries[i * order + j];
        for (int bit = 0; bit < degree && entry != ZERO; bit++) {
          images[j * degree + bit] |= (long) powers[entry + logs[1 << bit]] << (i * degree);
        }
      }
    }
    return paar.xors(images);
  }
}
