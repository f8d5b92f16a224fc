package dev.widetrail.analysis.internal.values;

import static dev.widetrail.analysis.internal.values.Completion.SLACK;
import static java.util.Objects.requireNonNull;

import dev.widetrail.analysis.internal.values.Completion.Tail;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;

/**
 * Finds the lightest trail of n layers, if it is within a limit.
 *
 * <p>Call limit / n the pace. Take the layer before which a trail is furthest above its pace: from
 * that pivot on, any k layers weigh at most k times the pace. So only light states need be tried as
 * pivots, few of them can be continued to the end, and only those are followed back to the start.
 */
final class PivotSearch {
  /** The layers from a pivot to the end, each way back from it, and the forks that go further. */
  private record Fork(Stretch ahead, List<Back> backs, Map<ValueRound, Fork> longer) {}

  /** The stretch begins with the pivot's own layer, of which only the map is used. */
  private record Back(int start, Stretch stretch) {}

  private final Records records;
  private final Symmetries symmetries;
  private final Completion onwards;
  private final Completion back;
  private final Map<ValueRound, Fork> forks = new LinkedHashMap<>();
  private final ValueRound shape;
  private final double lightest;
  private final double pace;
  private final double floor;
  private final double step;
  private double limit;

  PivotSearch(
      Course forwards,
      Course backwards,
      Symmetries symmetries,
      Completion back,
      Records records,
      double[] bounds,
      int length,
      double limit,
      Deadline deadline)
      throws TimeoutException {
    this.records = records;
    this.symmetries = symmetries;
    this.back = back;
    this.limit = limit;
    shape = forwards.rounds.get(0);
    lightest = forwards.lightest;
    pace = limit / length;
    floor = bounds[length];
    step = Matsui.step(forwards);
    onwards = new Completion(bounds, symmetries, lightest, pace);
    onwards.stopAt(deadline);
    back.stopAt(deadline);
    Set<List<ValueRound>> seen = new HashSet<>();
    for (int start = 0, end = length; end <= forwards.rounds.size(); start++, end++) {
      if (!seen.add(forwards.rounds.subList(start, end))) {
        continue;
      }
      for (int pivot = end - 1; pivot >= start; pivot--) {
        Map<ValueRound, Fork> level = forks;
        Fork fork = null;
        for (int layer = pivot; layer < end; layer++) {
          fork = level.get(forwards.rounds.get(layer));
          if (fork == null) {
            if (deadline.hasPassed()) {
              throw new TimeoutException();
            }
            Stretch ahead = forwards.stretch(pivot, layer - pivot + 1);
            fork = new Fork(ahead, new ArrayList<>(), new LinkedHashMap<>());
            level.put(forwards.rounds.get(layer), fork);
          }
          level = fork.longer;
        }
        requireNonNull(fork)
            .backs
            .add(new Back(start, backwards.stretch(backwards.mirror(pivot), pivot - start + 1)));
      }
    }
  }

  /** What it finds goes to the records. */
  void run() throws TimeoutException {
    for (int size = 1; size <= shape.cells && size * lightest <= pace + SLACK; size++) {
      chooseCells(new int[size], 0);
    }
  }

  private void chooseCells(int[] cells, int index) throws TimeoutException {
    if (index < cells.length) {
      for (int cell = index == 0 ? 0 : cells[index - 1] + 1;
          cell <= shape.cells - cells.length + index && limit >= 0;
          cell++) {
        cells[index] = cell;
        chooseCells(cells, index + 1);
      }
      return;
    }
    long[] pattern = shape.zero();
    for (int cell : cells) {
      shape.add(pattern, cell, 1);
    }
    onwards.visit();
    if (!Arrays.equals(pattern, symmetries.representative(pattern))) {
      return;
    }
    for (Fork fork : allowing(forks, pattern).values()) {
      chooseValues(fork, cells, 0, cells.length * lightest, shape.zero());
    }
  }

  /** What is left of the forks for pivots with the same active cells as this state. */
  private Map<ValueRound, Fork> allowing(Map<ValueRound, Fork> level, long[] state)
      throws TimeoutException {
    Map<ValueRound, Fork> left = new LinkedHashMap<>();
    for (Map.Entry<ValueRound, Fork> entry : level.entrySet()) {
      onwards.visit();
      Fork fork = entry.getValue();
      double ahead = lightest * shape.activeCells(state) + later(fork.ahead, state);
      if (ahead <= pace * fork.ahead.length + SLACK) {
        List<Back> backs =
            fork.backs.stream()
                .filter(each -> ahead + later(each.stretch, state) <= limit + SLACK)
                .toList();
        Map<ValueRound, Fork> longer = allowing(fork.longer, state);
        if (!backs.isEmpty() || !longer.isEmpty()) {
          left.put(entry.getKey(), new Fork(fork.ahead, backs, longer));
        }
      }
    }
    return left;
  }

  private double later(Stretch stretch, long[] state) {
    return onwards.later(stretch, stretch.round.pattern(state));
  }

  private void chooseValues(Fork fork, int[] cells, int index, double weight, long[] state)
      throws TimeoutException {
    if (index == cells.length) {
      follow(fork, state);
      return;
    }
    double[] least = fork.ahead.round.ways[cells[index]].least;
    for (int value = 1; value < least.length && limit >= 0; value++) {
      onwards.visit();
      double sum = weight + least[value] - lightest;
      if (sum <= pace + SLACK) {
        shape.add(state, cells[index], value);
        chooseValues(fork, cells, index + 1, sum, state);
        shape.add(state, cells[index], value);
      }
    }
  }

  private void follow(Fork fork, long[] state) throws TimeoutException {
    Tail ahead = onwards.from(fork.ahead, state, pace * fork.ahead.length);
    if (ahead == null) {
      return;
    }
    for (Back each : fork.backs) {
      Stretch before = each.stretch.rest;
      if (before == null) {
        accept(each.start, ahead.passages(), ahead.weight());
        continue;
      }
      Tail behind = back.from(before, each.stretch.round.image(state), limit - ahead.weight());
      if (behind != null) {
        accept(
            each.start,
            Records.join(behind.passages(), ahead.passages()),
            behind.weight() + ahead.weight());
      }
    }
    for (Fork longer : fork.longer.values()) {
      follow(longer, state);
    }
  }

  private void accept(int start, List<Passage> trail, double weight) {
    if (weight <= limit + 2 * SLACK) {
      records.offer(start, trail);
      limit = weight <= floor + SLACK ? -1 : weight - step;
    }
  }
}
