package dev.widetrail.diffusion.circuit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Paar's heuristic with random ties: make a gate of the pair of signals that most rows hold, until
 * no two rows share a pair.
 *
 * <p>Signals of depths d can be summed within depth D exactly when the sum of 2^d is at most 2^D.
 * So under a depth limit each row has some slack, which a gate on unequal depths uses up.
 */
final class Paar {
  /** So that 2^depth fits a long, greater depths and limits count as this one. */
  private static final int DEEP = 60;

  private static final class Signal {
    final BitSet rows;

    /** No earlier signal shares more rows with this one. */
    int bound;

    Signal(BitSet rows) {
      this.rows = rows;
      this.bound = rows.cardinality();
    }
  }

  private final SplitMix dice;
  private final boolean limited;
  private final XorProgram.Builder builder;
  private final List<Signal> signals = new ArrayList<>();
  private final int[][] terms;
  private final int[] lengths;
  private final long[] slack;
  private final long[] loads;
  private final int[] shared;
  private final int[] touched;

  private Paar(Bits bits, int maxDepth, SplitMix dice) {
    this.dice = dice;
    limited = maxDepth != Optimiser.ANY_DEPTH;
    builder = new XorProgram.Builder(bits.columns());
    terms = new int[bits.height()][];
    lengths = new int[terms.length];
    slack = new long[terms.length];
    for (int row = 0; row < terms.length; row++) {
      terms[row] = Bits.ones(bits.rows().get(row));
      lengths[row] = terms[row].length;
      slack[row] = limited ? (1L << Math.min(maxDepth, DEEP)) - lengths[row] : Long.MAX_VALUE;
    }
    shared = new int[bits.columns() + bits.naiveXors()];
    touched = new int[shared.length];
    loads = new long[shared.length];
    Arrays.fill(loads, 1);
    for (BitSet column : bits.transpose().rows()) {
      signals.add(new Signal(column));
    }
  }

  /**
   * A program within a depth that the matrix allows. Only a stop, not a lack of work, ends the
   * sharing early.
   */
  static XorProgram solve(Bits bits, int maxDepth, SplitMix dice, Budget budget) {
    Paar paar = new Paar(bits, maxDepth, dice);
    long ones = bits.naiveXors();
    budget.spend(100 + 4 * ones + ones * ones / bits.height() / 8);
    for (int overlap = bits.height(); overlap >= 2; overlap--) {
      paar.shareAll(overlap, budget);
    }
    int[] outputs = new int[bits.height()];
    for (int row = 0; row < outputs.length; row++) {
      outputs[row] = paar.sum(row);
    }
    return paar.builder.build(outputs);
  }

  /** Makes gates of the pairs that this many rows share, when no pair is shared by more. */
  private void shareAll(int overlap, Budget budget) {
    int first = signals.size();
    int offset = dice.below(first);
    for (int k = 0; k < signals.size(); k++) {
      int signal = k < first ? (k + offset) % first : k;
      while (signals.get(signal).bound >= overlap && !budget.isStopped()) {
        int partner = bestPartner(signal);
        if (signals.get(signal).bound >= overlap) {
          share(signal, partner);
        }
      }
    }
  }

  /** The earlier signal that shares most rows with this one, whose bound becomes exact. */
  private int bestPartner(int signal) {
    BitSet rows = signals.get(signal).rows;
    long load = loads[signal];
    int count = 0;
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      for (int other : terms[row]) {
        if (other == signal) {
          break;
        }
        if (Math.abs(load - loads[other]) <= slack[row] && shared[other]++ == 0) {
          touched[count++] = other;
        }
      }
    }
    int most = 0;
    int ties = 0;
    for (int k = 0; k < count; k++) {
      int other = touched[k];
      if (shared[other] > most) {
        most = shared[other];
        ties = 0;
      }
      if (shared[other] == most) {
        touched[ties++] = other;
      }
      shared[other] = 0;
    }
    signals.get(signal).bound = most;
    return touched[dice.below(ties)];
  }

  private void share(int left, int right) {
    int gate = gate(left, right);
    long cost = limited ? Math.abs(loads[left] - loads[right]) : 0;
    BitSet rows = new BitSet();
    for (int row : Bits.ones(signals.get(left).rows)) {
      if (signals.get(right).rows.get(row) && cost <= slack[row]) {
        rows.set(row);
        slack[row] -= cost;
        remove(row, left);
        remove(row, right);
        terms[row][lengths[row]++] = gate;
      }
    }
    signals.get(left).rows.andNot(rows);
    signals.get(right).rows.andNot(rows);
    signals.add(new Signal(rows));
  }

  private int gate(int left, int right) {
    int gate = builder.xor(left, right);
    loads[gate] = deeper(Math.max(loads[left], loads[right]));
    return gate;
  }

  private static long deeper(long load) {
    return Math.min(2 * load, 1L << DEEP);
  }

  private void remove(int row, int signal) {
    int at = Arrays.binarySearch(terms[row], 0, lengths[row], signal);
    lengths[row]--;
    System.arraycopy(terms[row], at + 1, terms[row], at, lengths[row] - at);
  }

  /** Sums what is left of a row, the shallowest signals first. */
  private int sum(int row) {
    int[] left = terms[row];
    int length = lengths[row];
    for (long load = 1; length > 1; load = deeper(load)) {
      int kept = 0;
      int waiting = XorProgram.ZERO;
      for (int k = 0; k < length; k++) {
        if (loads[left[k]] > load) {
          left[kept++] = left[k];
        } else if (waiting == XorProgram.ZERO) {
          waiting = left[k];
        } else {
          left[kept++] = gate(waiting, left[k]);
          waiting = XorProgram.ZERO;
        }
      }
      if (waiting != XorProgram.ZERO) {
        left[kept++] = waiting;
      }
      length = kept;
    }
    return length == 0 ? XorProgram.ZERO : left[0];
  }
}
