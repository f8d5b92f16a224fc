package dev.widetrail.analysis.internal.values;

import dev.widetrail.analysis.internal.model.Transitions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Consecutive rounds in one direction: the first, and the rest. Equal stretches are one object. */
final class Stretch {
  private static final int MOST_COUNTED = 255;

  final ValueRound round;
  final @Nullable Stretch rest;
  final int length;

  /** By the columns that are mixed already, and the pattern of all places. */
  private final byte @Nullable [][] activeLater;

  Stretch(ValueRound round, @Nullable Stretch rest, boolean mayTabulate) {
    this.round = round;
    this.rest = rest;
    length = rest == null ? 1 : rest.length + 1;
    activeLater =
        mayTabulate && rest != null && !round.transitions.isEmpty() ? tabulate(round, rest) : null;
  }

  boolean knowsPatterns() {
    return activeLater != null;
  }

  /**
   * A bound on the active S-boxes after the first layer.
   *
   * @param pattern the active places: after the map in so many columns, and before it in the others
   */
  int activeLater(int mixedColumns, int pattern) {
    return activeLater == null ? length - 1 : activeLater[mixedColumns][pattern] & MOST_COUNTED;
  }

  /** Shortest paths over patterns, from the last column back to the first. */
  private static byte[][] tabulate(ValueRound round, Stretch rest) {
    int columns = round.transitions.size();
    byte[][] tables = new byte[columns + 1][1 << round.cells];
    int[] moved = new int[1 << round.cells];
    for (int pattern = 1; pattern < moved.length; pattern++) {
      int cell = round.targets[Integer.numberOfTrailingZeros(pattern)];
      moved[pattern] = moved[pattern & (pattern - 1)] | 1 << rest.round.places[cell];
      tables[columns][pattern] =
          (byte)
              Math.min(
                  MOST_COUNTED, Integer.bitCount(pattern) + rest.activeLater(0, moved[pattern]));
    }
    for (int column = columns - 1; column >= 0; column--) {
      Transitions transitions = round.transitions.get(column);
      int[][] outputs = new int[1 << round.order][];
      Arrays.setAll(outputs, transitions::outputs);
      int shift = column * round.order;
      byte[] after = tables[column + 1];
      for (int pattern = 1; pattern < moved.length; pattern++) {
        int input = pattern >>> shift & (outputs.length - 1);
        int least = MOST_COUNTED;
        for (int output : outputs[input]) {
          least = Math.min(least, after[pattern ^ (input ^ output) << shift] & MOST_COUNTED);
        }
        tables[column][pattern] = (byte) least;
      }
    }
    return tables;
  }
}
