package dev.widetrail.analysis.impossible;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeoutException;

/**
 * Whether a trail of activity patterns joins two cells. Every cell between them starts as possibly
 * active, and each column then strikes out the cells that its neighbours leave it no way to use.
 * What remains holds every trail, and nearly always is one. So the work grows with the cells, and
 * not with the 2^cells patterns.
 *
 * <p>Bit {@code round * cells + cell} of a trail is that S-box, with rounds counted from 0.
 */
final class Reachability {
  private final int cells;
  private final int rows;
  private final int[] permutation;
  private final ColumnCode code;
  private final Deadline deadline;

  Reachability(Design design, Propagation propagation, Deadline deadline) {
    this.cells = design.cells();
    this.rows = design.rows();
    this.permutation = design.permutation();
    Matrix bits = design.layer().toBinary(design.cellBits());
    Matrix map = propagation == Propagation.DIFFERENTIAL ? bits : bits.inverse().transpose();
    this.code = new ColumnCode(map, design.cellBits(), deadline);
    this.deadline = deadline;
  }

  boolean joins(int input, int output, int rounds) throws TimeoutException {
    if (rounds == 1) {
      return input == output;
    }
    BitSet possible = new BitSet();
    possible.set(input);
    possible.set(cells, (rounds - 1) * cells);
    possible.set((rounds - 1) * cells + output);
    return holdsTrail(possible, (rounds - 1) * cells / rows, new HashSet<>());
  }

  /** Searches within {@code possible}, over this many columns of all the rounds together. */
  private boolean holdsTrail(BitSet possible, int columns, Set<BitSet> tried)
      throws TimeoutException {
    if (deadline.hasPassed()) {
      throw new TimeoutException();
    }
    strikeOut(possible, columns);
    if (possible.isEmpty() || !tried.add(possible)) {
      return false;
    }
    for (int column = 0; column < columns; column++) {
      BitSet pattern = patternOf(possible, column);
      if (!code.isFilled(pattern)) {
        // Each of these cells can be active, but not all at once, so a trail leaves one out.
        for (int place : pattern.stream().toArray()) {
          BitSet fewer = (BitSet) possible.clone();
          fewer.clear(sbox(column, place));
          if (holdsTrail(fewer, columns, tried)) {
            return true;
          }
        }
        return false;
      }
    }
    return true;
  }

  /** Sweeps forwards and backwards in turn, until one sweep strikes out nothing. */
  private void strikeOut(BitSet possible, int columns) {
    boolean forwards = true;
    for (int before = -1; before != possible.cardinality(); forwards = !forwards) {
      before = possible.cardinality();
      for (int step = 0; step < columns; step++) {
        int column = forwards ? step : columns - 1 - step;
        BitSet usable = code.usable(patternOf(possible, column));
        for (int place = usable.nextClearBit(0);
            place < 2 * rows;
            place = usable.nextClearBit(place + 1)) {
          possible.clear(sbox(column, place));
        }
      }
    }
  }

  private BitSet patternOf(BitSet trail, int column) {
    BitSet pattern = new BitSet(2 * rows);
    for (int place = 0; place < 2 * rows; place++) {
      if (trail.get(sbox(column, place))) {
        pattern.set(place);
      }
    }
    return pattern;
  }

  /** The S-box at one of a column's places: its inputs, and then its outputs. */
  private int sbox(int column, int place) {
    int top = column * rows;
    return place < rows
        ? top - top % cells + permutation[top % cells + place]
        : top + cells + place - rows;
  }
}
