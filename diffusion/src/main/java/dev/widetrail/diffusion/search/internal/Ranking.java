package dev.widetrail.diffusion.search.internal;

import static java.util.Comparator.comparingLong;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Result;
import dev.widetrail.diffusion.search.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The best results so far: the cheapest few, or with a design the Pareto front. What it holds does
 * not depend on the order of the offers, nor on whether they passed through other rankings first.
 */
final class Ranking {
  private static final Comparator<Result> BEST_FIRST =
      comparingLong((Result result) -> result.gatesPerBlock().orElse(Long.MAX_VALUE))
          .thenComparingInt(Result::xors)
          .thenComparingInt(result -> -result.score().map(Scorer.Score::activeSboxes).orElse(0))
          .thenComparingInt(result -> result.construction().arguments().length())
          .thenComparing(result -> result.construction().arguments());

  private final int capacity;
  private final List<Result> results = new ArrayList<>();

  Ranking(Query query) {
    capacity = query.design().isPresent() ? Integer.MAX_VALUE : query.top();
  }

  void offer(Result result) {
    if (results.size() == capacity && BEST_FIRST.compare(results.get(capacity - 1), result) <= 0) {
      return;
    }
    if (results.stream().noneMatch(kept -> displaces(kept, result))) {
      results.removeIf(kept -> displaces(result, kept));
      results.add(result);
      results.sort(BEST_FIRST);
      if (results.size() > capacity) {
        results.remove(capacity);
      }
    }
  }

  ImmutableList<Result> results() {
    return ImmutableList.copyOf(results);
  }

  private static boolean displaces(Result one, Result other) {
    boolean covers =
        one.score().isPresent()
            ? one.xors() <= other.xors()
                && isAtLeast(one.score().get(), other.score().orElseThrow())
            : rowContents(one).equals(rowContents(other));
    return covers && BEST_FIRST.compare(one, other) <= 0;
  }

  /** The same for every order of rows and columns, so that one matrix cannot fill the list. */
  private static Multiset<Multiset<Long>> rowContents(Result result) {
    return Arrays.stream(result.construction().layer().matrix().toArray())
        .map(row -> ImmutableMultiset.copyOf(Longs.asList(row)))
        .collect(ImmutableMultiset.toImmutableMultiset());
  }

  /** Whether one score is no worse than another on either count. */
  static boolean isAtLeast(Scorer.Score one, Scorer.Score other) {
    return one.activeSboxes() >= other.activeSboxes()
        && one.matchedRounds().orElse(Integer.MAX_VALUE)
            <= other.matchedRounds().orElse(Integer.MAX_VALUE);
  }
}
