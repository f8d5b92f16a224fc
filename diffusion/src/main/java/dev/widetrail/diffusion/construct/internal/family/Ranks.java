package dev.widetrail.diffusion.construct.internal.family;

import com.google.common.math.LongMath;

/** Numbers subsets and tuples so that those of small numbers come first. */
final class Ranks {
  private Ranks() {}

  /** C(n, k), or {@link Long#MAX_VALUE} if that is more. */
  static long subsets(int n, int k) {
    return k > n ? 0 : LongMath.binomial(n, k);
  }

  /** The k numbers, ascending, of the subset with this rank in colexicographic order. */
  static int[] subset(long rank, int k) {
    int[] subset = new int[k];
    long rest = rank;
    for (int i = k; i > 0; i--) {
      int member = i - 1;
      while (subsets(member + 1, i) <= rest) {
        member++;
      }
      subset[i - 1] = member;
      rest -= subsets(member, i);
    }
    return subset;
  }

  /** The tuple with this rank, where the first b^length are those of numbers below b. */
  static int[] tuple(long rank, int length) {
    int largest = Math.max(0, (int) Math.pow((double) rank, 1.0 / length) - 1);
    while (LongMath.saturatedPow(largest + 1L, length) <= rank) {
      largest++;
    }
    long rest = rank - LongMath.saturatedPow(largest, length);
    int first = 0;
    while (rest >= withLargestFirstAt(first, largest, length)) {
      rest -= withLargestFirstAt(first++, largest, length);
    }
    int[] tuple = new int[length];
    tuple[first] = largest;
    for (int i = 0; i < length; i++) {
      if (i != first) {
        int base = i < first ? largest : largest + 1;
        tuple[i] = (int) (rest % base);
        rest /= base;
      }
    }
    return tuple;
  }

  private static long withLargestFirstAt(int position, int largest, int length) {
    return LongMath.saturatedMultiply(
        LongMath.saturatedPow(largest, position),
        LongMath.saturatedPow(largest + 1L, length - 1 - position));
  }
}
