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

  /** Trails mostly turn up at once, so a long search tends to end in a proof. */
  private static final long REFINING_CONFLICTS = 50_000;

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
      lengthen(Deadline.after(deadline.remaining().dividedBy(2)));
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
    for (int width : new int[] {network.cellBits, 1}) {
      for (int from = 0; from < network.bits; from += width) {
        BitSet fewer = (BitSet) best.active().clone();
        // A whole constant cell anywhere is worth more than the first constant bit.
        if (width > 1 && fewer.cardinality() > network.bits - width) {
          fewer.set(0, network.bits);
        }
        fewer.clear(from, from + width);
        tryLessData(trails, fewer);
      }
    }
    findBalanced(trails);
  }

  private void tryLessData(DivisionTrails trails, BitSet active) {
    int output = best.balanced().nextSetBit(0);
    if (!active.isEmpty()
        && active.cardinality() < best.active().cardinality()
        && trails.find(active, output, REFINING_CONFLICTS, deadline) == Unsatisfied.PROVED) {
      best = Distinguisher.ofBit(best.start(), best.rounds(), active, output);
    }
  }

  private void findBalanced(DivisionTrails trails) {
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
