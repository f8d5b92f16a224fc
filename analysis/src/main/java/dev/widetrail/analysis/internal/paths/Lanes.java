package dev.widetrail.analysis.internal.paths;

/** Eight costs of 0 to 127 in the bytes of a {@code long}, worked on at once. */
final class Lanes {
  /** The low bits of an index, which pick the byte within a word. */
  static final int INDEX_BITS = 3;

  static final int COUNT = 1 << INDEX_BITS;
  static final int MAX = 127;
  static final long ONES = 0x0101010101010101L;

  private static final long TOPS = ONES << 7;

  private Lanes() {}

  static int get(long[] words, int index) {
    return (int) (words[index >>> INDEX_BITS] >>> (index << 3)) & MAX;
  }

  static long min(long a, long b) {
    long notLess = ((a | TOPS) - b) & TOPS;
    return a ^ ((a ^ b) & (notLess - (notLess >>> 7)));
  }

  /** The sums, none above {@link #MAX}. */
  static long add(long a, long b) {
    long sum = a + b;
    long over = sum & TOPS;
    return (sum | (over - (over >>> 7))) & ~TOPS;
  }

  /** The least of the eight. */
  static int least(long word) {
    long least = word;
    for (int shift = 32; shift >= 8; shift /= 2) {
      least = min(least, least >>> shift);
    }
    return (int) least & MAX;
  }
}
