package dev.widetrail.analysis.related;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A space over GF(2) of words that are made of cells. Equal spaces are equal objects.
 *
 * @param basis in reduced echelon form, by lowest bit; nobody may change its words
 */
record CellSpace(List<BitSet> basis, int cellBits) {
  private static final int TRIES = 20_000;

  static CellSpace spanning(List<BitSet> words, int cellBits) {
    TreeMap<Integer, BitSet> byPivot = new TreeMap<>();
    for (BitSet given : words) {
      BitSet word = (BitSet) given.clone();
      byPivot.forEach(
          (pivot, other) -> {
            if (word.get(pivot)) {
              word.xor(other);
            }
          });
      int pivot = word.nextSetBit(0);
      if (pivot >= 0) {
        byPivot.values().stream()
            .filter(other -> other.get(pivot))
            .forEach(other -> other.xor(word));
        byPivot.put(pivot, word);
      }
    }
    return new CellSpace(List.copyOf(byPivot.values()), cellBits);
  }

  /** The word that has these cells. */
  static BitSet word(int[] cells, int cellBits) {
    BitSet word = new BitSet();
    for (int cell = 0; cell < cells.length; cell++) {
      for (int rest = cells[cell]; rest != 0; rest &= rest - 1) {
        word.set(cell * cellBits + Integer.numberOfTrailingZeros(rest));
      }
    }
    return word;
  }

  int dimension() {
    return basis.size();
  }

  /** The words cut down to a range of cells, without its end. */
  CellSpace slice(int from, int to) {
    return spanning(
        Lists.transform(basis, word -> word.get(from * cellBits, to * cellBits)), cellBits);
  }

  /** The cells in which some word is not zero. */
  BitSet support() {
    BitSet any = new BitSet();
    basis.forEach(any::or);
    return support(any);
  }

  private BitSet support(BitSet word) {
    BitSet cells = new BitSet();
    word.stream().forEach(bit -> cells.set(bit / cellBits));
    return cells;
  }

  /** The words that are zero in these cells. */
  CellSpace zeroIn(IntStream cells) {
    List<BitSet> words = new ArrayList<>(basis);
    cells
        .flatMap(cell -> IntStream.range(cell * cellBits, (cell + 1) * cellBits))
        .forEach(bit -> eliminate(words, bit));
    return new CellSpace(words, cellBits);
  }

  /** Dropping the last word that has the bit keeps the echelon form. */
  private static void eliminate(List<BitSet> words, int bit) {
    BitSet dropped = null;
    for (int i = words.size() - 1; i >= 0; i--) {
      if (words.get(i).get(bit)) {
        if (dropped == null) {
          dropped = words.remove(i);
        } else {
          words.set(i, (BitSet) words.get(i).clone());
          words.get(i).xor(dropped);
        }
      }
    }
  }

  /** The smallest spaces, with no cell in common, whose sum this is. */
  List<CellSpace> parts() {
    Map<BitSet, List<BitSet>> parts = new LinkedHashMap<>();
    for (BitSet word : basis) {
      BitSet cells = support(word);
      List<BitSet> words = new ArrayList<>(List.of(word));
      for (BitSet met : parts.keySet().stream().filter(cells::intersects).toList()) {
        cells.or(met);
        words.addAll(parts.remove(met));
      }
      parts.put(cells, words);
    }
    return parts.values().stream().map(words -> spanning(words, cellBits)).toList();
  }

  /**
   * A word that is zero in none of these cells, nor altogether, if a short random walk finds one.
   */
  Optional<BitSet> filling(BitSet cells) {
    if (basis.isEmpty() || !cells.stream().allMatch(support()::get)) {
      return Optional.empty();
    }
    Random random = new Random(0);
    BitSet word = basis.get(0);
    int[] empty = emptyCells(word, cells);
    for (int i = 0; i < TRIES && empty.length > 0; i++) {
      int cell = empty[random.nextInt(empty.length)];
      BitSet next = (BitSet) word.clone();
      basis.stream().filter(each -> !isZero(each, cell) && random.nextBoolean()).forEach(next::xor);
      int[] left = emptyCells(next, cells);
      // Now and then a step back gets it out of a dead end.
      if (left.length <= empty.length || i % 64 == 63) {
        word = next;
        empty = left;
      }
    }
    return empty.length == 0 ? Optional.of(word) : Optional.empty();
  }

  private int[] emptyCells(BitSet word, BitSet cells) {
    return cells.stream().filter(cell -> isZero(word, cell)).toArray();
  }

  private boolean isZero(BitSet word, int cell) {
    return word.get(cell * cellBits, (cell + 1) * cellBits).isEmpty();
  }
}
