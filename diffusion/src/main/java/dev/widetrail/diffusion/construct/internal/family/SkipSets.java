package dev.widetrail.diffusion.construct.internal.family;

import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The skip sets that a search tries when none is given: those with a theorem first. */
final class SkipSets {
  private static final int MAX_SETS = 12;

  private SkipSets() {}

  static Stream<SkipSet> withTheorems(int n) {
    return Stream.of(SkipSet.of(n), SkipSet.of(n, n - 1), SkipSet.of(n, 1), SkipSet.of(n, 1, n));
  }

  /**
   * A search's starts: with the set given, or with each usual one. Without a gap, points give MDS
   * matrices alone.
   */
  static Stream<Arguments> toList(Arguments given, MatrixClass wanted, Stream<SkipSet> usual) {
    return given.has(Parameter.SKIP)
        ? Stream.of(given)
        : usual
            .distinct()
            .filter(set -> wanted == MatrixClass.MDS || set.skipped().length > 0)
            .map(set -> given.with(Parameter.SKIP, set.skipped()));
  }

  /** A finder's sets: the one given, or the first few that suit. */
  static Stream<SkipSet> toTry(Arguments given, Predicate<SkipSet> suits) {
    if (given.has(Parameter.SKIP)) {
      return Stream.of(given.skip());
    }
    int n = given.order();
    List<SkipSet> sets =
        new ArrayList<>(List.of(SkipSet.of(n), SkipSet.of(n, n - 1), SkipSet.of(n, 1)));
    if (n <= Definition.MAX_CHECKED_ORDER) {
      sets.add(SkipSet.of(n, 1, n));
      LongStream.range(2, n - 1).forEach(k -> sets.add(SkipSet.of(n, k)));
      sets.addAll(withLastTwoRaised(given));
    }
    return sets.stream().distinct().filter(suits).limit(MAX_SETS);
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
