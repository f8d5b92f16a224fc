package dev.widetrail.analysis.related;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Added cells whose differences depend on each other, and on no others.
 *
 * @param uses the cells, in groups that are zero under the same differences
 * @param cancellations no more groups than this are zero, unless all are
 */
record Lane(List<List<Integer>> uses, int cancellations) {
  /** A lane with more ways to cancel than this gets no limit. */
  private static final int MAX_SUBSPACES = 2000;

  static Lane of(CellSpace space) {
    Map<CellSpace, List<Integer>> groups = new LinkedHashMap<>();
    space.support().stream()
        .forEach(
            cell ->
                groups
                    .computeIfAbsent(space.zeroIn(IntStream.of(cell)), unused -> new ArrayList<>())
                    .add(cell));
    List<List<Integer>> uses = List.copyOf(groups.values());
    return new Lane(
        uses, cancellations(space, uses.stream().mapToInt(cells -> cells.get(0)).toArray()));
  }

  /** Visits every space, other than zero, that is left when some of the cells must be zero. */
  private static int cancellations(CellSpace lane, int[] cells) {
    Set<CellSpace> seen = new HashSet<>();
    Deque<CellSpace> open = new ArrayDeque<>(List.of(lane));
    int most = 0;
    while (!open.isEmpty()) {
      CellSpace space = open.pop();
      int[] active = IntStream.of(cells).filter(space.support()::get).toArray();
      most = Math.max(most, cells.length - active.length);
      for (int cell : active) {
        CellSpace smaller = space.zeroIn(IntStream.of(cell));
        if (smaller.dimension() > 0 && seen.add(smaller)) {
          open.push(smaller);
        }
      }
      if (seen.size() > MAX_SUBSPACES) {
        return cells.length - 1;
      }
    }
    return most;
  }
}
