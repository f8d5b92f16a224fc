package dev.widetrail.analysis.integral;

import dev.widetrail.analysis.internal.solver.Clauses.Satisfied;
import dev.widetrail.analysis.internal.solver.Clauses.Unsatisfied;
import dev.widetrail.analysis.internal.solver.Clauses.Verdict;
import dev.widetrail.internal.Deadline;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Improves on an integral with the bit-based division property: first its rounds, then its sets.
 */
final class BitSearch {
  /** The most literals and pairs of bits held at once, which keeps memory to some hundred MB. */
  private static final long MAX_SIZE = 3_000_000;

  private static final long REFINING_CONFLICTS = 5_000;

  private final BitNetwork network;
  private final BitNetwork inverse;
  private final Deadline deadline;

  /** The runs that are one layer longer than the best: those in hand, and those that wait. */
  private final Deque<Attempt> attempts = new ArrayDeque<>();

  private Distinguisher best;
  private boolean leftRunsOut;

  BitSearch(BitNetwork network, Distinguisher known, Deadline deadline) {
    this.network = network;
    this.inverse = network.inverse();
    this.best = known;
    this.deadline = deadline;
  }

  Distinguisher best() {
    return best;
  }

  /** Searches until the deadline, and returns whether it came to its end before. */
  boolean run() {
    aimHigher();
    int refinedRounds = 0;
    do {
      lengthen(Deadline.after(deadline.remaining().multipliedBy(2).dividedBy(3)));
      if (best.rounds() > refinedRounds) {
        refinedRounds = best.rounds();
        refine();
      }
    } while (!attempts.isEmpty() && !deadline.hasPassed());
    return !leftRunsOut && !deadline.hasPassed();
  }

  private void aimHigher() {
    int rounds = best.rounds() + 1;
    attempts.clear();
    leftRunsOut = false;
    long size = 0;
    for (int start : network.starts(rounds)) {
      size += DivisionTrails.size(network, start, rounds) + (long) network.bits * network.bits;
      if (size > MAX_SIZE || deadline.hasPassed()) {
        leftRunsOut = true;
        return;
      }
      attempts.add(new Attempt(network, inverse, start, rounds));
    }
  }

  /** The runs take turns, and a question that has begun may go on past the pause. */
  private void lengthen(Deadline pause) {
    while (!attempts.isEmpty() && !pause.hasPassed()) {
      Attempt attempt = attempts.remove();
      if (!attempt.isExhausted()) {
        attempts.add(attempt);
        attempt
            .step(deadline)
            .ifPresent(
                longer -> {
                  best = longer;
                  aimHigher();
                });
      }
    }
  }

  /** Makes cells constant, and then bits, while some bit stays balanced; then finds all that do. */
  private void refine() {
    if (deadline.hasPassed()
        || DivisionTrails.size(network, best.start(), best.rounds()) > MAX_SIZE) {
      return;
    }
    DivisionTrails trails = new DivisionTrails(network, best.start(), best.rounds());
    int output = best.balanced().nextSetBit(0);
    for (int width : new int[] {network.cellBits, 1}) {
      for (int from = 0; from < network.bits; from += width) {
        BitSet fewer = (BitSet) best.active().clone();
        fewer.clear(from, from + width);
        if (!fewer.isEmpty()
            && !fewer.equals(best.active())
            && trails.find(fewer, output, REFINING_CONFLICTS, deadline) == Unsatisfied.PROVED) {
          BitSet balanced = new BitSet();
          balanced.set(output);
          best = new Distinguisher(best.start(), best.rounds(), fewer, balanced);
        }
      }
    }
    BitSet balanced = (BitSet) best.balanced().clone();
    BitSet settled = (BitSet) balanced.clone();
    for (int bit = settled.nextClearBit(0);
        bit < network.bits;
        bit = settled.nextClearBit(bit + 1)) {
      Verdict verdict = trails.find(best.active(), bit, REFINING_CONFLICTS, deadline);
      balanced.set(bit, verdict == Unsatisfied.PROVED);
      if (verdict instanceof Satisfied trail) {
        settled.or(trails.outputsLike(bit, trail));
      }
    }
    best = new Distinguisher(best.start(), best.rounds(), best.active(), balanced);
  }
}
