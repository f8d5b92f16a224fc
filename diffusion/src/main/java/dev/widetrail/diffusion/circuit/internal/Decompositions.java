package dev.widetrail.diffusion.circuit.internal;

import dev.widetrail.diffusion.circuit.internal.Elimination.Addition;
import java.util.List;
import java.util.Optional;

/**
 * A search among eliminations. It first finds how early to hand over to Paar's heuristic; then it
 * keeps the first additions of the best elimination so far, and finishes greedily again.
 */
final class Decompositions {
  private static final int[] GAINS = {6, 4, 3, 2};
  private static final int[] GAINS_WITH_INVERSE = {10, 6, 4, 3, 1};

  private Decompositions() {}

  /** The shortest program found, counting the ones of the inverse too if it is given. */
  static XorProgram best(Bits bits, Optional<Bits> inverse, SplitMix dice, Budget budget) {
    Elimination first = new Elimination(bits, inverse);
    XorProgram best = null;
    List<Addition> kept = List.of();
    int keptGain = 0;
    // A descent may come good only at its very end, so the first is allowed to overspend.
    long allowance = 2 * budget.left();
    Budget descent = budget.of(allowance);
    for (int gain : inverse.isPresent() ? GAINS_WITH_INVERSE : GAINS) {
      int before = first.additions().size();
      first.reduce(gain, dice, descent);
      if (first.additions().size() > before) {
        XorProgram program = first.toProgram(dice, budget);
        if (best == null || score(program, first.additions()) < score(best, kept)) {
          best = program;
          kept = List.copyOf(first.additions());
          keptGain = gain;
        }
      }
    }
    budget.spend(allowance - descent.left());
    if (best == null) {
      return first.toProgram(dice, budget);
    }
    while (!budget.isOver() && !kept.isEmpty()) {
      Elimination next = new Elimination(bits, inverse);
      int rowsEnd = dice.below(kept.size());
      int columnsEnd = dice.below(kept.size());
      for (int k = 0; k < kept.size(); k++) {
        if (k < (kept.get(k).ofRows() ? rowsEnd : columnsEnd)) {
          next.apply(kept.get(k));
        }
      }
      int gain = Math.max(1, keptGain - 1 + dice.below(3));
      next.reduce(gain, dice, budget);
      XorProgram program = next.toProgram(dice, budget);
      if (score(program, next.additions()) <= score(best, kept)) {
        best = program;
        kept = next.additions();
        keptGain = gain;
      }
    }
    return best;
  }

  /** Favours additions a little, since the walk later gains more on them than on Paar's gates. */
  private static int score(XorProgram program, List<Addition> additions) {
    return 7 * program.xors() - additions.size();
  }
}
