package dev.widetrail.diffusion.construct;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** The skip sets that a search tries when none is given: those with a theorem first. */
final class SkipSets {
  private static final int MAX_SETS = 12;

  private SkipSets() {}

  static List<SkipSet> toTry(Family family, Arguments given) {
    if (given.has(Parameter.SKIP)) {
      return List.of(given.skip());
    }
    int n = given.order();
    boolean mustBeClosed = family == Family.INVOLUTORY && given.field().isBinary();
    List<SkipSet> sets =
        new ArrayList<>(List.of(SkipSet.of(n), SkipSet.of(n, n - 1), SkipSet.of(n, 1)));
    if (n <= Hunt.MAX_CHECKED_ORDER) {
      sets.add(SkipSet.of(n, 1, n));
      LongStream.range(2, n - 1).forEach(k -> sets.add(SkipSet.of(n, k)));
      sets.addAll(withLastTwoRaised(given));
    }
    return sets.stream()
        .distinct()
        .filter(set -> !mustBeClosed || set.isSubmaskClosed())
        .limit(MAX_SETS)
        .toList();
  }

  /** The exponents 0 to n - 3 and two more. An exponent of q or more repeats a lower one. */
  private static List<SkipSet> withLastTwoRaised(Arguments given) {
    int n = given.order();
    List<SkipSet> sets = new ArrayList<>();
    for (int last = n; last <= Math.max(16, 2 * n) && given.fieldHolds(last + 1L); last++) {
      for (int kept = n - 2; kept < (n == 2 ? 1 : last); kept++) {
        int other = kept;
        sets.add(SkipSet.of(n, LongStream.range(n - 2, last).filter(t -> t != other).toArray()));
      }
    }
    return sets;
  }
}
