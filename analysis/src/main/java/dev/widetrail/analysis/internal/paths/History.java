package dev.widetrail.analysis.internal.paths;

import dev.widetrail.analysis.internal.paths.StateSpace.Round;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The rounds of a state space within a memory budget. It computes again what it had to forget, and
 * stops computing once the costs repeat.
 */
final class History<T> {
  private final StateSpace<T> space;
  private final long capacity;
  private final NavigableMap<Integer, Round<T>> kept = new TreeMap<>();
  private int cycleStart;
  private int period;
  private int forgotten;

  History(StateSpace<T> space, long budgetBytes) {
    this.space = space;
    this.capacity = Math.max(3, budgetBytes / space.bytes());
    kept.put(1, space.first());
  }

  /** The earliest round that is known to equal this one, as do the rounds before the two. */
  int earliestLike(int round) {
    return period == 0 || round <= cycleStart
        ? round
        : cycleStart + 1 + (round - cycleStart - 1) % period;
  }

  Round<T> get(int round) {
    int wanted = earliestLike(round);
    Map.Entry<Integer, Round<T>> nearest = Objects.requireNonNull(kept.floorEntry(wanted));
    Round<T> current = nearest.getValue();
    for (int number = nearest.getKey() + 1; number <= wanted; number++) {
      current = space.next(current);
      if (period == 0 && number > kept.lastKey()) {
        lookForCycle(number, current);
      }
      kept.put(number, current);
      if (kept.size() > capacity) {
        forgetOne(number);
      }
    }
    return current;
  }

  boolean repeats() {
    return period > 0;
  }

  /** How many rounds a walk back to the start would have to compute again, at the least. */
  int forgotten() {
    return forgotten;
  }

  /** Only a cycle that stays in memory saves any work. */
  private void lookForCycle(int number, Round<T> round) {
    for (int earlier = number - 1; kept.containsKey(earlier) && period == 0; earlier--) {
      if (number - earlier < capacity - 1
          && Objects.deepEquals(kept.get(earlier).costs(), round.costs())) {
        cycleStart = earlier;
        period = number - earlier;
      }
    }
  }

  /** Trails are read backwards, so later rounds go first, and gaps may grow with their distance. */
  private void forgetOne(int current) {
    int victim = kept.lastKey();
    if (victim == current) {
      double least = Double.MAX_VALUE;
      for (int round : kept.subMap(1, false, current, false).keySet()) {
        double gap = (kept.higherKey(round) - kept.lowerKey(round)) / Math.sqrt(current - round);
        if (gap < least && (period == 0 || round < cycleStart || victim == current)) {
          least = gap;
          victim = round;
        }
      }
      forgotten++;
    }
    kept.remove(victim);
  }
}
