package dev.widetrail.diffusion.circuit.internal;

/** A quick upper bound on a matrix's XOR count, for screening many candidates. Not thread-safe. */
public final class PaarEstimate {
  private long[] sets = new long[64];

  /**
   * The gates that Paar's heuristic needs for the transpose of a matrix of up to 64 columns, with
   * column j in bit j of each row. An invertible matrix and its transpose have circuits of the same
   * sizes, so this bounds the matrix too, and the rows need no turning.
   */
  public int xors(long[] rows) {
    int ones = 0;
    int heaviest = 0;
    long used = 0;
    for (long row : rows) {
      ones += Long.bitCount(row);
      heaviest = Math.max(heaviest, Long.bitCount(row));
      used |= row;
    }
    if (sets.length < rows.length + ones) {
      sets = new long[rows.length + ones];
    }
    long[] sets = this.sets;
    System.arraycopy(rows, 0, sets, 0, rows.length);
    int size = rows.length;
    int xors = ones - Long.bitCount(used);
    // Overlaps only shrink, so one sweep takes all the pairs of one size and sizes up the next.
    for (int overlap = heaviest, next; overlap >= 2; overlap = next) {
      next = 0;
      for (int i = 1; i < size; i++) {
        long set = sets[i];
        int weight = Long.bitCount(set);
        if (weight < overlap) {
          next = Math.max(next, weight);
          continue;
        }
        for (int j = 0; j < i; j++) {
          long common = set & sets[j];
          int count = Long.bitCount(common);
          if (count >= overlap) {
            set ^= common;
            sets[j] ^= common;
            sets[size++] = common;
            xors -= count - 1;
          }
          next = Math.max(next, count);
        }
        sets[i] = set;
      }
      next = Math.min(next, overlap - 1);
    }
    return xors;
  }
}
