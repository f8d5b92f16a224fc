package dev.widetrail.analysis.related;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which added cells can be zero together, as a search decides them one by one. A lane is a set of
 * added cells whose differences depend on each other, and on no others. Each cell that is zero
 * leaves its lane a smaller space of differences, in which further cells may have to be zero. So
 * the limit on cancellations comes from the schedule's own matrices.
 */
final class KeyLanes {
  /** Spaces are remembered until they take about so many bytes. */
  private static final long MAX_BYTES = 1L << 26;

  /** The differences that are left to a lane. */
  static final class Rest {
    private final CellSpace space;
    private final BitSet support;
    private final @Nullable Cut[] cuts;

    private Rest(CellSpace space) {
      this.space = space;
      support = space.support();
      cuts = new Cut[support.length()];
    }

    boolean mayBeActive(int cell) {
      return support.get(cell);
    }
  }

  /** What is left when one more cell is zero, and all the cells that become zero with it. */
  @SuppressWarnings("ArrayRecordComponent") // The search's inner loop reads it.
  record Cut(Rest rest, int[] lost) {}

  private final List<Rest> whole;
  private final Map<Integer, Integer> laneOfCell = new HashMap<>();
  private final Map<CellSpace, Rest> known = new HashMap<>();
  private long bytes;

  KeyLanes(CellSpace added) {
    whole = added.parts().stream().map(Rest::new).toList();
    for (int lane = 0; lane < whole.size(); lane++) {
      for (int cell : whole.get(lane).support.stream().toArray()) {
        laneOfCell.put(cell, lane);
      }
    }
  }

  /** Each lane before anything is decided. */
  Rest[] undecided() {
    return whole.toArray(Rest[]::new);
  }

  /** Null if the cell never has a difference. */
  @Nullable Integer laneOf(int cell) {
    return laneOfCell.get(cell);
  }

  /** For a cell that may still be active. */
  Cut cut(Rest rest, int cell) {
    Cut cut = rest.cuts[cell];
    if (cut == null) {
      CellSpace space = rest.space.zeroIn(IntStream.of(cell));
      Rest smaller = known.containsKey(space) ? known.get(space) : new Rest(space);
      cut =
          new Cut(
              smaller, rest.support.stream().filter(each -> !smaller.mayBeActive(each)).toArray());
      if (bytes < MAX_BYTES) {
        rest.cuts[cell] = cut;
        bytes += 64 + 4L * cut.lost.length;
        if (known.putIfAbsent(space, smaller) == null) {
          bytes += 256 + (5L + space.dimension()) * smaller.cuts.length + 64L * space.dimension();
        }
      }
    }
    return cut;
  }
}
