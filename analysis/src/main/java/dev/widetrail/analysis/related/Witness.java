package dev.widetrail.analysis.related;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A trail, with the place and the difference at which to check it.
 *
 * @param first its first layer of S-boxes, counted from 0
 * @param difference in the key and the tweak, as {@link Related#bits} has them
 */
record Witness(int first, List<BitSet> patterns, BitSet difference) {
  /**
   * Checks it against the design's own operations and schedule, without the search's model. The
   * difference says which added cells are active. From each layer of S-boxes to the next there must
   * then be real values, for the state and for those cells, that have just these patterns.
   */
  boolean holds(Design design, Related related) {
    Random random = new Random(0);
    BitSet input = new BitSet();
    IntStream.range(0, related.bits(design)).forEach(bit -> input.set(bit, random.nextBoolean()));
    int[][] one = KeyDifferences.added(design, related, input);
    input.xor(difference);
    int[][] other = KeyDifferences.added(design, related, input);
    int layer = -1 - first;
    // Maps and additions take turns: each list of maps but the first follows one sum of additions.
    List<List<StateMap>> maps = new ArrayList<>();
    List<int[]> sums = new ArrayList<>();
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution) {
        if (layer >= 0 && layer + 1 < patterns.size() && !hasValues(design, layer, maps, sums)) {
          return false;
        }
        layer++;
        maps = new ArrayList<>(List.of(new ArrayList<>()));
        sums.clear();
      } else if (layer >= 0 && step.operation() instanceof StateMap map) {
        maps.get(maps.size() - 1).add(map);
      } else if (layer >= 0 && step.operation() instanceof KeyAddition addition) {
        if (sums.isEmpty() || !maps.get(maps.size() - 1).isEmpty()) {
          maps.add(new ArrayList<>());
          sums.add(new int[design.cells()]);
        }
        int[] sum = sums.get(sums.size() - 1);
        Arrays.setAll(
            sum, cell -> sum[cell] ^ one[addition.index()][cell] ^ other[addition.index()][cell]);
      }
    }
    return layer >= patterns.size() - 1 && !(difference.isEmpty() && patterns.get(0).isEmpty());
  }

  /** A word here is the state, each sum, and the state that comes of them. */
  private boolean hasValues(Design design, int layer, List<List<StateMap>> maps, List<int[]> sums) {
    int cells = design.cells();
    int inputs = maps.size() * cells;
    BitSet active = (BitSet) patterns.get(layer).clone();
    IntStream.range(cells, inputs)
        .filter(cell -> sums.get(cell / cells - 1)[cell % cells] != 0)
        .forEach(active::set);
    List<BitSet> words = new ArrayList<>();
    for (int cell : active.stream().toArray()) {
      for (int bit = 0; bit < design.cellBits(); bit++) {
        int[] state = new int[cells];
        state[cell % cells] = 1 << bit;
        for (StateMap map : Iterables.concat(maps.subList(cell / cells, maps.size()))) {
          state = map.apply(state);
        }
        int[] word = Ints.concat(new int[inputs], state);
        word[cell] = 1 << bit;
        words.add(CellSpace.word(word, design.cellBits()));
      }
    }
    patterns.get(layer + 1).stream().forEach(cell -> active.set(inputs + cell));
    return active.isEmpty()
        || CellSpace.spanning(words, design.cellBits())
            .zeroIn(IntStream.range(inputs, inputs + cells).filter(cell -> !active.get(cell)))
            .filling(active)
            .isPresent();
  }
}
