package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingLong;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Moves of cells that turn every trail into another of the same weight, so that a search need try
 * only one of them. GIFT-64 has 16. They are sought only where all rounds are equal.
 */
final class Symmetries {
  /** The rounds within which a cell must reach all others, and a symmetry must come back. */
  private static final int MAX_STEPS = 16;

  private static final int UNKNOWN = -1;

  /** A cell of the next layer, and what each bit of this one adds to it. */
  private record Edge(int target, long block) {}

  private final ValueRound round;
  private final List<List<Edge>> edges = new ArrayList<>();

  /** Where each takes each cell. */
  private final int[][] moves;

  Symmetries(Course course) {
    round = course.rounds.get(0);
    Set<ImmutableIntArray> found = new LinkedHashSet<>();
    if (Set.copyOf(course.rounds).size() == 1 && Set.copyOf(List.of(round.ways)).size() == 1) {
      IntStream.range(0, round.cells).mapToObj(this::edgesOf).forEach(edges::add);
      for (int cell = 1; cell < round.cells; cell++) {
        guess(cell).map(this::cycle).ifPresent(found::addAll);
      }
    }
    moves = found.stream().map(ImmutableIntArray::toArray).toArray(int[][]::new);
  }

  private List<Edge> edgesOf(int cell) {
    long[] blocks = new long[round.cells];
    for (int bit = 0; bit < round.width; bit++) {
      long[] image = round.zero();
      round.toggle(image, cell, 1 << bit);
      Arrays.setAll(blocks, target -> blocks[target] << round.width | round.value(image, target));
    }
    return IntStream.of(round.targets)
        .filter(target -> blocks[target] != 0)
        .mapToObj(target -> new Edge(target, blocks[target]))
        .sorted(comparingLong(Edge::block))
        .toList();
  }

  /** Takes cell 0 to this one, and follows both through the rounds until every cell has a place. */
  private Optional<int[]> guess(int cell) {
    int[] first = unknown();
    first[0] = cell;
    Optional<int[]> move = Optional.of(first);
    for (int step = 0; step < MAX_STEPS; step++) {
      move = move.flatMap(this::afterRound);
    }
    return move.filter(
        whole -> IntStream.of(whole).filter(to -> to != UNKNOWN).distinct().count() == round.cells);
  }

  /** A move that the rounds bring back holds at any distance, either way. Else this is empty. */
  private List<ImmutableIntArray> cycle(int[] first) {
    List<ImmutableIntArray> cycle = new ArrayList<>();
    Optional<int[]> move = Optional.of(first);
    while (move.isPresent() && cycle.size() < MAX_STEPS) {
      cycle.add(ImmutableIntArray.copyOf(move.get()));
      move = afterRound(move.get());
      if (move.isPresent() && Arrays.equals(move.get(), first)) {
        return cycle;
      }
    }
    return List.of();
  }

  /** The move after the linear map that does the same as this one before it. */
  private Optional<int[]> afterRound(int[] move) {
    int[] next = unknown();
    for (int cell = 0; cell < round.cells; cell++) {
      if (move[cell] != UNKNOWN && !matches(edges.get(cell), edges.get(move[cell]), next)) {
        return Optional.empty();
      }
    }
    return Optional.of(next);
  }

  private static boolean matches(List<Edge> from, List<Edge> to, int[] next) {
    if (from.size() != to.size()) {
      return false;
    }
    for (int i = 0; i < from.size(); i++) {
      int earlier = next[from.get(i).target];
      if (from.get(i).block != to.get(i).block
          || (earlier != UNKNOWN && earlier != to.get(i).target)) {
        return false;
      }
      next[from.get(i).target] = to.get(i).target;
    }
    return true;
  }

  private int[] unknown() {
    int[] move = new int[round.cells];
    Arrays.fill(move, UNKNOWN);
    return move;
  }

  /** The state that stands for this one: the least that a symmetry makes of it, or itself. */
  long[] representative(long[] state) {
    long[] least = state.clone();
    long[] moved = round.zero();
    for (int[] move : moves) {
      Arrays.fill(moved, 0);
      for (int cell = round.nextActive(state, 0);
          cell < round.cells;
          cell = round.nextActive(state, cell + 1)) {
        round.add(moved, move[cell], round.value(state, cell));
      }
      if (Arrays.compare(moved, least) < 0) {
        System.arraycopy(moved, 0, least, 0, least.length);
      }
    }
    return least;
  }
}
