package dev.widetrail.analysis;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The differential, linear and algebraic figures of a table, which need not be a permutation. */
public final class SboxProperties {
  private final int[] table;
  private final int differentialUniformity;
  private final int linearity;

  private SboxProperties(Sbox sbox) {
    table = sbox.table();
    differentialUniformity = largest(this::differenceRow);
    linearity = largest(this::walshSpectrum);
  }

  public static SboxProperties of(Sbox sbox) {
    return new SboxProperties(sbox);
  }

  /** The largest entry of the difference table outside row 0. */
  public int differentialUniformity() {
    return differentialUniformity;
  }

  /** The least distance from a nonzero sum of output bits to an affine function. */
  public int nonlinearity() {
    return (table.length - linearity) / 2;
  }

  /** The largest algebraic degree of an output bit; 0 for a constant table. */
  public int degree() {
    int[] coefficients = table.clone();
    for (int bit = 1; bit < table.length; bit <<= 1) {
      for (int x = bit; x < table.length; x = (x + 1) | bit) {
        coefficients[x] ^= coefficients[x ^ bit];
      }
    }
    return inputs().filter(x -> coefficients[x] != 0).map(Integer::bitCount).max().orElse(0);
  }

  /** The inputs that map to themselves, in order. */
  public ImmutableList<Integer> fixedPoints() {
    return inputs().filter(x -> table[x] == x).boxed().collect(toImmutableList());
  }

  /** The best probability of a nonzero difference, or the best squared correlation of a mask. */
  public double bestTransition(Propagation propagation) {
    return propagation == Propagation.DIFFERENTIAL
        ? (double) differentialUniformity / table.length
        : Math.pow((double) linearity / table.length, 2);
  }

  /** Entry [a][b] counts the x with S(x) ^ S(x ^ a) = b. */
  public int[][] differenceTable() {
    return inputs().mapToObj(this::differenceRow).toArray(int[][]::new);
  }

  /** Entry [a][b] counts the x with a·x = b·S(x), less half of all x. */
  public int[][] linearTable() {
    int[][] biases = new int[table.length][table.length];
    for (int outputMask = 0; outputMask < table.length; outputMask++) {
      int[] spectrum = walshSpectrum(outputMask);
      for (int inputMask = 0; inputMask < table.length; inputMask++) {
        biases[inputMask][outputMask] = spectrum[inputMask] / 2;
      }
    }
    return biases;
  }

  private int largest(IntFunction<int[]> line) {
    int largest = 0;
    for (int index = 1; index < table.length; index++) {
      for (int entry : line.apply(index)) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }

  private int[] differenceRow(int difference) {
    int[] counts = new int[table.length];
    for (int x = 0; x < table.length; x++) {
      counts[table[x] ^ table[x ^ difference]]++;
    }
    return counts;
  }

  private int[] walshSpectrum(int outputMask) {
    int[] sums = new int[table.length];
    Arrays.setAll(sums, x -> 1 - 2 * (Integer.bitCount(table[x] & outputMask) & 1));
    for (int bit = 1; bit < sums.length; bit <<= 1) {
      for (int x = bit; x < sums.length; x = (x + 1) | bit) {
        int low = sums[x ^ bit];
        sums[x ^ bit] = low + sums[x];
        sums[x] = low - sums[x];
      }
    }
    return sums;
  }

  private IntStream inputs() {
    return IntStream.range(0, table.length);
  }
}
