package dev.widetrail.framework.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;

/** Tables that permute 0 to n - 1. */
public final class Bijections {
  private Bijections() {}

  /** The inverse of {@code table}, or an exception that calls it {@code what} and says why not. */
  public static int[] invert(int[] table, String what) {
    int[] inverse = new int[table.length];
    Arrays.fill(inverse, -1);
    for (int x = 0; x < table.length; x++) {
      int y = table[x];
      checkArgument(
          y >= 0 && y < table.length,
          "entry %s of the %s is %s, but must be 0 to %s",
          x,
          what,
          y,
          table.length - 1);
      checkArgument(
          inverse[y] < 0,
          "the %s is not a bijection: entries %s and %s are both %s",
          what,
          inverse[y],
          x,
          y);
      inverse[y] = x;
    }
    return inverse;
  }
}
