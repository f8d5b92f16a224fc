package dev.widetrail.analysis.related;

import dev.widetrail.analysis.internal.model.Transitions;
import java.util.stream.IntStream;

/** For each pattern on one side of a column, those that the other side can have. */
@SuppressWarnings("ArrayRecordComponent") // The search's inner loop reads them, and never compares.
record ColumnChoices(int[][] forwards, int[][] backwards) {
  static ColumnChoices of(Transitions transitions) {
    return new ColumnChoices(list(transitions), list(transitions.reversed()));
  }

  private static int[][] list(Transitions transitions) {
    return IntStream.range(0, 1 << transitions.order())
        .mapToObj(transitions::outputs)
        .toArray(int[][]::new);
  }

  ColumnChoices reversed() {
    return new ColumnChoices(backwards, forwards);
  }
}
