package dev.widetrail.analysis.internal.model;

import static com.google.common.base.Verify.verify;
import static dev.widetrail.framework.Design.MAX_ROUNDS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is known so far of one model, for each number of rounds: a proved bound and a trail. */
public final class Bounds {
  private final Model model;
  private final int[] proved = new int[MAX_ROUNDS + 1];
  private final @Nullable Patterns[] lightest = new Patterns[MAX_ROUNDS + 1];

  /** Starts from the wide-trail bounds. */
  public Bounds(Model model) {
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

  public Model model() {
    return model;
  }

  public int proved(int rounds) {
    return proved[rounds];
  }

  /** Records a bound, and what follows from it: a longer trail is this one and a remainder. */
  public void prove(int rounds, int bound) {
    if (bound > proved[rounds]) {
      for (int longer = rounds; longer <= MAX_ROUNDS; longer++) {
        proved[longer] = Math.max(proved[longer], proved[longer - rounds] + bound);
      }
    }
  }

  /** Whether a bound says more than those of fewer rounds do together. */
  public boolean exceedsItsParts(int rounds) {
    return IntStream.range(1, rounds)
        .allMatch(r -> proved[r] + proved[rounds - r] < proved[rounds]);
  }

  /** Takes over the bounds of a model that allows every trail of this one. */
  public void inherit(Bounds looser) {
    for (int rounds = 1; rounds <= MAX_ROUNDS; rounds++) {
      prove(rounds, looser.proved(rounds));
    }
  }

  /** The fewest rounds for which the bound reaches this figure. */
  public OptionalInt roundsToProve(int activeSboxes) {
    return IntStream.rangeClosed(1, MAX_ROUNDS).filter(r -> proved[r] >= activeSboxes).findFirst();
  }

  /** The rounds at which the present bounds meet a goal. */
  public int horizon(Goal goal) {
    return Math.max(goal.rounds(), roundsToProve(goal.activeSboxes()).orElse(MAX_ROUNDS));
  }

  /** The lightest trail found. Before any search, that is the one with every cell active. */
  public Patterns lightest(int rounds) {
    Patterns trail = lightest[rounds];
    return trail != null ? trail : Patterns.allActive(model.cells(), rounds);
  }

  public int attained(int rounds) {
    Patterns trail = lightest[rounds];
    return trail == null ? rounds * model.cells() : trail.activeSboxes();
  }

  public boolean isClosed(int rounds) {
    verify(proved(rounds) <= attained(rounds), "a trail beats the bound for %s rounds", rounds);
    return proved(rounds) == attained(rounds);
  }

  /** The fewest rounds, up to a limit, whose bound no trail attains yet. */
  public OptionalInt firstOpen(int limit) {
    return IntStream.rangeClosed(1, limit).filter(rounds -> !isClosed(rounds)).findFirst();
  }

  public void offer(List<BitSet> patterns) {
    Patterns trail = Patterns.of(patterns);
    if (trail.activeSboxes() < attained(patterns.size())) {
      lightest[patterns.size()] = trail;
    }
  }

  /** Offers the lightest run of a trail's rounds, for each length up to the longest. */
  public void offerParts(List<BitSet> patterns, int longest) {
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
