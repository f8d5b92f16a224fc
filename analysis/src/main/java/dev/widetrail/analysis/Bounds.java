package dev.widetrail.analysis;

import static com.google.common.base.Verify.verify;
import static dev.widetrail.framework.Design.MAX_ROUNDS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is known so far of one model, for each number of rounds: a proved bound and a trail. */
final class Bounds {
  private final Model model;
  private final int[] proved = new int[MAX_ROUNDS + 1];
  private final @Nullable Trail[] lightest = new Trail[MAX_ROUNDS + 1];

  /** Starts from the wide-trail bounds. */
  Bounds(Model model) {
    this.model = model;
    int branch = model.transitions().branch();
    int shared = mostCellsBetweenTwoColumns();
    Arrays.setAll(proved, rounds -> rounds);
    prove(2, branch);
    // Either one mixing step has two active columns, or the middle round joins just two columns.
    prove(3, 2 * branch - shared);
    // The cells of an active column of the middle step lie in so many columns of the outer steps.
    prove(4, branch * ((branch + shared - 1) / shared));
  }

  private int mostCellsBetweenTwoColumns() {
    int[][] shared = new int[model.columns()][model.columns()];
    int most = 0;
    for (int cell = 0; cell < model.cells(); cell++) {
      most = Math.max(most, ++shared[cell / model.rows()][model.source(cell) / model.rows()]);
    }
    return most;
  }

  Model model() {
    return model;
  }

  int proved(int rounds) {
    return proved[rounds];
  }

  /** Records a bound, and what follows from it: a longer trail is this one and a remainder. */
  void prove(int rounds, int bound) {
    if (bound > proved[rounds]) {
      for (int longer = rounds; longer <= MAX_ROUNDS; longer++) {
        proved[longer] = Math.max(proved[longer], proved[longer - rounds] + bound);
      }
    }
  }

  /** Whether a bound says more than those of fewer rounds do together. */
  boolean exceedsItsParts(int rounds) {
    return IntStream.range(1, rounds)
        .allMatch(r -> proved[r] + proved[rounds - r] < proved[rounds]);
  }

  /** Takes over the bounds of a model that allows every trail of this one. */
  void inherit(Bounds looser) {
    for (int rounds = 1; rounds <= MAX_ROUNDS; rounds++) {
      prove(rounds, looser.proved(rounds));
    }
  }

  /** The fewest rounds for which the bound reaches this figure. */
  OptionalInt roundsToProve(int activeSboxes) {
    return IntStream.rangeClosed(1, MAX_ROUNDS).filter(r -> proved[r] >= activeSboxes).findFirst();
  }

  /** The rounds at which the present bounds meet a goal. */
  int horizon(Goal goal) {
    return Math.max(goal.rounds(), roundsToProve(goal.activeSboxes()).orElse(MAX_ROUNDS));
  }

  /** The lightest trail found. Before any search, that is the one with every cell active. */
  Trail lightest(int rounds) {
    Trail trail = lightest[rounds];
    if (trail != null) {
      return trail;
    }
    BitSet all = new BitSet();
    all.set(0, model.cells());
    return new Trail(model, Collections.nCopies(rounds, all));
  }

  int attained(int rounds) {
    Trail trail = lightest[rounds];
    return trail == null ? rounds * model.cells() : trail.activeSboxes();
  }

  boolean isClosed(int rounds) {
    verify(proved(rounds) <= attained(rounds), "a trail beats the bound for %s rounds", rounds);
    return proved(rounds) == attained(rounds);
  }

  /** The fewest rounds, up to a limit, whose bound no trail attains yet. */
  OptionalInt firstOpen(int limit) {
    return IntStream.rangeClosed(1, limit).filter(rounds -> !isClosed(rounds)).findFirst();
  }

  void offer(List<BitSet> patterns) {
    Trail trail = new Trail(model, patterns);
    if (trail.activeSboxes() < attained(trail.rounds())) {
      lightest[trail.rounds()] = trail;
    }
  }

  /** Offers the lightest run of a trail's rounds, for each length up to the longest. */
  void offerParts(List<BitSet> patterns, int longest) {
    int[] before = new int[patterns.size() + 1];
    for (int round = 0; round < patterns.size(); round++) {
      before[round + 1] = before[round] + patterns.get(round).cardinality();
    }
    for (int rounds = 1; rounds <= longest; rounds++) {
      int best = 0;
      for (int start = 1; start + rounds <= patterns.size(); start++) {
        if (before[start + rounds] - before[start] < before[best + rounds] - before[best]) {
          best = start;
        }
      }
      if (before[best + rounds] - before[best] < attained(rounds)) {
        offer(patterns.subList(best, best + rounds));
      }
    }
  }
}
