package dev.widetrail.analysis.impossible;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private final List<Column> columns = new ArrayList<>();

  /** For each S-box, the columns before and after it. */
  private final BitSet[] columnsAt;

  private final int rounds;
  private final Deadline deadline;

  /** A column's code, and the S-box at each of its places: its inputs, and then its outputs. */
  private record Column(ColumnCode code, ImmutableIntArray sboxes) {}

  Reachability(
      int cells, List<Segment> run, Function<Layer, ColumnCode> codeOf, Deadline deadline) {
    this.cells = cells;
    this.rounds = run.size() + 1;
    this.deadline = deadline;
    for (int round = 0; round < run.size(); round++) {
      Segment segment = run.get(round);
      int first = round * cells;
      for (int top = 0; top < cells; top += segment.order()) {
        IntStream inputs =
            IntStream.range(top, top + segment.order())
                .map(place -> first + segment.gather().get(place));
        IntStream outputs =
            IntStream.range(top, top + segment.order())
                .map(place -> first + cells + segment.scatter().indexOf(place));
        columns.add(
            new Column(
                codeOf.apply(segment.layers().get(top / segment.order())),
                ImmutableIntArray.copyOf(IntStream.concat(inputs, outputs))));
      }
    }
    columnsAt = Stream.generate(BitSet::new).limit((long) rounds * cells).toArray(BitSet[]::new);
    for (int i = 0; i < columns.size(); i++) {
      for (int sbox : columns.get(i).sboxes.toArray()) {
        columnsAt[sbox].set(i);
      }
    }
  }

  boolean joins(int input, int output) throws TimeoutException {
    if (rounds == 1) {
      return input == output;
    }
    BitSet possible = new BitSet();
    possible.set(input);
    possible.set(cells, (rounds - 1) * cells);
    possible.set((rounds - 1) * cells + output);
    return holdsTrail(possible, new HashSet<>());
  }

  /**
   * What one active cell of the first or the last layer settles of every layer, as in a {@link
   * Contradiction}.
   */
  List<String> settledBy(int cell, boolean ofFirst) throws TimeoutException {
    BitSet possible = new BitSet();
    possible.set(ofFirst ? cells : 0, (ofFirst ? rounds : rounds - 1) * cells);
    possible.set((ofFirst ? 0 : rounds - 1) * cells + cell);
    strikeOut(possible);
    StringBuilder all = new StringBuilder();
    for (int sbox = 0; sbox < rounds * cells; sbox++) {
      if (deadline.hasPassed()) {
        throw new TimeoutException();
      }
      BitSet without = (BitSet) possible.clone();
      without.clear(sbox);
      strikeOut(without);
      all.append(!possible.get(sbox) ? '0' : without.isEmpty() ? '1' : '?');
    }
    return Splitter.fixedLength(cells).splitToList(all);
  }

  /** Searches within {@code possible}. */
  private boolean holdsTrail(BitSet possible, Set<BitSet> tried) throws TimeoutException {
    if (deadline.hasPassed()) {
      throw new TimeoutException();
    }
    strikeOut(possible);
    if (possible.isEmpty() || !tried.add(possible)) {
      return false;
    }
    for (Column column : columns) {
      BitSet pattern = patternOf(possible, column);
      if (!column.code.isFilled(pattern)) {
        // Each of these cells can be active, but not all at once, so a trail leaves one out.
        for (int place : pattern.stream().toArray()) {
          BitSet fewer = (BitSet) possible.clone();
          fewer.clear(column.sboxes.get(place));
          if (holdsTrail(fewer, tried)) {
            return true;
          }
        }
        return false;
      }
    }
    return true;
  }

  /** Sweeps forwards and backwards in turn, over the columns that have lost a cell. */
  private void strikeOut(BitSet possible) {
    BitSet stale = new BitSet();
    for (int sbox = possible.nextClearBit(0);
        sbox < rounds * cells;
        sbox = possible.nextClearBit(sbox + 1)) {
      stale.or(columnsAt[sbox]);
    }
    for (boolean forwards = true; !stale.isEmpty(); forwards = !forwards) {
      for (int at = forwards ? stale.nextSetBit(0) : stale.length() - 1;
          at >= 0;
          at = forwards ? stale.nextSetBit(at) : stale.previousSetBit(at)) {
        Column column = columns.get(at);
        BitSet pattern = patternOf(possible, column);
        BitSet lost = (BitSet) pattern.clone();
        lost.andNot(column.code.usable(pattern));
        for (int place = lost.nextSetBit(0); place >= 0; place = lost.nextSetBit(place + 1)) {
          possible.clear(column.sboxes.get(place));
          stale.or(columnsAt[column.sboxes.get(place)]);
        }
        stale.clear(at);
      }
    }
  }

  private static BitSet patternOf(BitSet trail, Column column) {
    BitSet pattern = new BitSet(column.sboxes.length());
    for (int place = 0; place < column.sboxes.length(); place++) {
      if (trail.get(column.sboxes.get(place))) {
        pattern.set(place);
      }
    }
    return pattern;
  }
}
