package dev.widetrail.ciphers.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Linear algebra on Boolean functions of a byte. Bit x of a table is the value at x. */
final class TruthTables {
  static final int BITS = 8;
  static final int ROWS = 1 << BITS;
  static final BigInteger ONE = of(x -> true);

  private TruthTables() {}

  static BigInteger of(IntPredicate function) {
    byte[] bigEndian = new byte[ROWS / Byte.SIZE];
    for (int x = 0; x < ROWS; x++) {
      bigEndian[bigEndian.length - 1 - x / Byte.SIZE] |=
          (byte) (function.test(x) ? 1 << (x % Byte.SIZE) : 0);
    }
    return new BigInteger(1, bigEndian);
  }

  static List<BigInteger> bitsOf(IntUnaryOperator function) {
    return IntStream.range(0, BITS)
        .mapToObj(bit -> of(x -> ((function.applyAsInt(x) >>> bit) & 1) != 0))
        .toList();
  }

  /** The values of several functions at x, as the bits of a number. */
  static int row(List<BigInteger> functions, int x) {
    return IntStream.range(0, functions.size())
        .map(i -> functions.get(i).testBit(x) ? 1 << i : 0)
        .sum();
  }

  /** The input bits that an affine function sums. */
  static int mask(BigInteger affine) {
    int mask = 0;
    for (int bit = 0; bit < BITS; bit++) {
      mask |= affine.testBit(1 << bit) != affine.testBit(0) ? 1 << bit : 0;
    }
    return mask;
  }

  /** Sums of some functions, the terms, with constants ignored. */
  static final class Span {
    private final List<BigInteger> reduced = new ArrayList<>(List.of(ONE));
    private final List<Integer> recipes = new ArrayList<>(List.of(0));

    Span(List<BigInteger> terms) {
      for (int i = 0; i < terms.size(); i++) {
        Sum rest = reduce(terms.get(i));
        if (rest.table.signum() != 0) {
          reduced.add(rest.table);
          recipes.add(rest.terms ^ (1 << i));
        }
      }
    }

    private record Sum(BigInteger table, int terms) {}

    private Sum reduce(BigInteger function) {
      BigInteger rest = function;
      int terms = 0;
      for (int i = 0; i < reduced.size(); i++) {
        if (rest.testBit(reduced.get(i).getLowestSetBit())) {
          rest = rest.xor(reduced.get(i));
          terms ^= recipes.get(i);
        }
      }
      return new Sum(rest, terms);
    }

    boolean contains(BigInteger function) {
      return reduce(function).table.signum() == 0;
    }

    /** The terms that add up to a function, as a mask. */
    int solve(BigInteger function) {
      Sum rest = reduce(function);
      if (rest.table.signum() != 0) {
        throw new IllegalStateException("the function is not a sum of the terms");
      }
      return rest.terms;
    }
  }

  /** The matrix with its rows, given as masks, turned into columns. */
  static int[] transpose(int[] rows, int columns) {
    int[] turned = new int[columns];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns; column++) {
        turned[column] |= ((rows[row] >>> column) & 1) << row;
      }
    }
    return turned;
  }
}
