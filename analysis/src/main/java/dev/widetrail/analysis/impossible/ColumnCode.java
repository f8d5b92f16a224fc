package dev.widetrail.analysis.impossible;

import static java.util.Comparator.comparingInt;

import dev.widetrail.diffusion.Matrix;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;

/**
 * The words (x, Mx) of a map on one column. A word has a place for each input cell and then each
 * output cell, and a pattern is a set of places. Answers are remembered.
 */
final class ColumnCode {
  /** Words whose combinations give every value that a place can add, and are zero before it. */
  private record Pivots(int place, List<BitSet> words) {}

  private final int cellBits;
  private final int places;
  private final List<BitSet> wordOfInputBit = new ArrayList<>();
  private final Deadline deadline;
  private final Map<BitSet, BitSet> usable = new HashMap<>();
  private final Map<BitSet, Boolean> filled = new HashMap<>();

  ColumnCode(Matrix map, int cellBits, Deadline deadline) {
    this.cellBits = cellBits;
    this.places = 2 * map.rows() / cellBits;
    this.deadline = deadline;
    for (int in = 0; in < map.columns(); in++) {
      BitSet word = new BitSet();
      word.set(in);
      for (int out = 0; out < map.rows(); out++) {
        word.set(map.columns() + out, map.get(out, in) != 0);
      }
      wordOfInputBit.add(word);
    }
  }

  /** The places that are active in some word that stays within a pattern. */
  BitSet usable(BitSet pattern) {
    return usable.computeIfAbsent(
        pattern,
        unused -> {
          BitSet active = new BitSet();
          basisWithin(pattern)
              .forEach(word -> word.stream().forEach(bit -> active.set(bit / cellBits)));
          return active;
        });
  }

  /** Whether some word is active at exactly the places of a pattern. */
  boolean isFilled(BitSet pattern) throws TimeoutException {
    Boolean known = filled.get(pattern);
    if (known == null) {
      known = fills(new BitSet(), echelon(pattern), 0);
      filled.put(pattern, known);
    }
    return known;
  }

  /** The places with the fewest choices come first, so that a dead end shows early. */
  private List<Pivots> echelon(BitSet pattern) {
    List<BitSet> basis = basisWithin(pattern);
    List<Integer> left = new ArrayList<>(pattern.stream().boxed().toList());
    List<Pivots> echelon = new ArrayList<>();
    while (!left.isEmpty()) {
      Integer next = Collections.min(left, comparingInt(place -> choices(basis, place)));
      left.remove(next);
      echelon.add(new Pivots(next, takePivots(basis, next)));
    }
    return echelon;
  }

  private int choices(List<BitSet> basis, int place) {
    List<BitSet> cells = new ArrayList<>();
    basis.forEach(word -> cells.add(word.get(place * cellBits, (place + 1) * cellBits)));
    return takePivots(cells, 0).size();
  }

  private boolean fills(BitSet start, List<Pivots> echelon, int done) throws TimeoutException {
    if (done == echelon.size()) {
      return true;
    }
    if (deadline.hasPassed()) {
      throw new TimeoutException();
    }
    Pivots pivots = echelon.get(done);
    BitSet word = (BitSet) start.clone();
    for (int choice = 0; choice < 1 << pivots.words().size(); choice++) {
      if (choice > 0) {
        word.xor(pivots.words().get(Integer.numberOfTrailingZeros(choice))); // Gray's order.
      }
      int first = pivots.place() * cellBits;
      if (!word.get(first, first + cellBits).isEmpty() && fills(word, echelon, done + 1)) {
        return true;
      }
    }
    return false;
  }

  private List<BitSet> basisWithin(BitSet pattern) {
    List<BitSet> basis = new ArrayList<>();
    for (int bit = 0; bit < wordOfInputBit.size(); bit++) {
      if (pattern.get(bit / cellBits)) {
        basis.add((BitSet) wordOfInputBit.get(bit).clone());
      }
    }
    for (int place = places / 2; place < places; place++) {
      if (!pattern.get(place)) {
        takePivots(basis, place);
      }
    }
    return basis;
  }

  /** Removes words from a basis until the rest span just its words that are zero at a place. */
  private List<BitSet> takePivots(List<BitSet> basis, int place) {
    List<BitSet> pivots = new ArrayList<>();
    for (int bit = place * cellBits; bit < (place + 1) * cellBits; bit++) {
      BitSet pivot = null;
      for (Iterator<BitSet> words = basis.iterator(); words.hasNext(); ) {
        BitSet word = words.next();
        if (word.get(bit) && pivot == null) {
          pivot = word;
          pivots.add(pivot);
          words.remove();
        } else if (word.get(bit)) {
          word.xor(pivot);
        }
      }
    }
    return pivots;
  }
}
