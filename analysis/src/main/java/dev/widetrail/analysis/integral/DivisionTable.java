package dev.widetrail.analysis.integral;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * How the division property passes a map on a few bits. It allows u to v if some product of output
 * bits within v has a term that holds all the input bits u. For a linear map and equal weights,
 * that is when the submatrix of rows v and columns u is invertible.
 */
final class DivisionTable {
  static final int MAX_BITS = 8;

  /** No trail has all the bits {@code in} and none but the bits {@code out}. */
  record Ban(int in, int out) {}

  private final int[] coordinates;
  private final boolean[][] allowed;
  private final int[] degrees;
  private final Supplier<List<Ban>> bans = Suppliers.memoize(this::widestBans);

  DivisionTable(int[] table) {
    int size = table.length;
    allowed = new boolean[size][size];
    degrees = new int[Integer.numberOfTrailingZeros(size) + 1];
    for (int v = 0; v < size; v++) {
      int[] terms = new int[size];
      for (int x = 0; x < size; x++) {
        terms[x] = (table[x] & v) == v ? 1 : 0;
      }
      toNormalForm(terms);
      for (int u = size - 1; u >= 0; u--) {
        boolean found = terms[u] != 0;
        for (int bit = 1; bit < size; bit <<= 1) {
          found |= allowed[u | bit][v] || allowed[u][v & ~bit];
        }
        allowed[u][v] = found;
        if (found) {
          int factors = Integer.bitCount(v);
          degrees[factors] = Math.max(degrees[factors], Integer.bitCount(u));
        }
      }
    }
    coordinates = table.clone();
    toNormalForm(coordinates);
  }

  private List<Ban> widestBans() {
    int size = allowed.length;
    List<Ban> found = new ArrayList<>();
    for (int u = 0; u < size; u++) {
      for (int v = 0; v < size; v++) {
        boolean widest = !allowed[u][v];
        for (int bit = 1; bit < size && widest; bit <<= 1) {
          widest =
              ((u & bit) == 0 || allowed[u ^ bit][v]) && ((v & bit) != 0 || allowed[u][v | bit]);
        }
        if (widest) {
          found.add(new Ban(u, v));
        }
      }
    }
    return found;
  }

  private static void toNormalForm(int[] values) {
    for (int bit = 1; bit < values.length; bit <<= 1) {
      for (int x = bit; x < values.length; x = (x + 1) | bit) {
        values[x] ^= values[x ^ bit];
      }
    }
  }

  boolean allows(int in, int out) {
    return allowed[in][out];
  }

  /** The widest bans, which cover every pair that is not allowed. */
  List<Ban> bans() {
    return bans.get();
  }

  /** The output bits whose algebraic normal form has the product of these input bits. */
  int outputsWith(int term) {
    return coordinates[term];
  }

  /** The degree of one output bit. */
  int degree(int bit) {
    return IntStream.range(0, coordinates.length)
        .filter(term -> (coordinates[term] >>> bit & 1) != 0)
        .map(Integer::bitCount)
        .max()
        .orElseThrow();
  }

  /** Entry k is the largest degree of a product of at most k output bits. */
  int[] degrees() {
    return degrees;
  }
}
