package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The differential, linear and algebraic figures of a table, which need not be a permutation. */
public final class SboxProperties {
  private static final int MAX_BITS_IN_AND_OUT = 24;

  private final int[] table;
  private final int outputBits;
  private final int differentialUniformity;
  private final int linearity;

  private SboxProperties(int[] table, int outputBits) {
    this.table = table;
    this.outputBits = outputBits;
    differentialUniformity = largest(this::differenceRow, table.length);
    linearity = largest(this::walshSpectrum, 1 << outputBits);
  }

  /** The figures of an S-box with as many output bits as its largest value has. */
  public static SboxProperties of(Sbox sbox) {
    int[] table = sbox.table();
    int largest = Arrays.stream(table).max().orElseThrow();
    return new SboxProperties(table, Integer.SIZE - Integer.numberOfLeadingZeros(largest | 1));
  }

  /** The figures of a table from n bits to {@code outputBits}, which may be more than n. */
  public static SboxProperties of(int[] table, int outputBits) {
    int bits = Sbox.of(new int[table.length]).bits();
    checkArgument(
        outputBits >= 1 && outputBits <= MAX_BITS_IN_AND_OUT - bits,
        "an S-box on %s bits may have 1 to %s output bits, not %s",
        bits,
        MAX_BITS_IN_AND_OUT - bits,
        outputBits);
    for (int x = 0; x < table.length; x++) {
      checkArgument(
          table[x] >>> outputBits == 0,
          "the S-box maps %s to %s, which does not fit in %s bits",
          x,
          table[x],
          outputBits);
    }
    return new SboxProperties(table.clone(), outputBits);
  }

  public int outputBits() {
    return outputBits;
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
    int[][] biases = new int[table.length][columns()];
    for (int outputMask = 0; outputMask < columns(); outputMask++) {
      int[] spectrum = walshSpectrum(outputMask);
      for (int inputMask = 0; inputMask < table.length; inputMask++) {
        biases[inputMask][outputMask] = spectrum[inputMask] / 2;
      }
    }
    return biases;
  }

  /** The tables are square at least, whatever output bits are in use. */
  private int columns() {
    return Math.max(table.length, 1 << outputBits);
  }

  private static int largest(IntFunction<int[]> line, int lines) {
    int largest = 0;
    for (int index = 1; index < lines; index++) {
      for (int entry : line.apply(index)) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }

  private int[] differenceRow(int difference) {
    int[] counts = new int[columns()];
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
