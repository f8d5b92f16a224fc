package dev.widetrail.framework.internal;

/** Arithmetic on arrays of cells. */
public final class States {
  private States() {}

  /** XORs a term into a sum. */
  public static void add(int[] sum, int[] term) {
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] ^= term[cell];
    }
  }
}
