package dev.widetrail.cli;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The least active S-boxes of a design on four nibbles, over every difference in a byte of key and
 * a byte of tweak and every difference in the state. An S-box may give an active cell any value.
 */
final class RelatedBruteForce {
  private static final int NONE = 1000;

  private final Design design;
  private final List<List<Operation>> gaps = new ArrayList<>();

  RelatedBruteForce(Design design) {
    this.design = design;
    List<Operation> gap = new ArrayList<>();
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution) {
        gaps.add(gap);
        gap = new ArrayList<>();
      } else {
        gap.add(step.operation());
      }
    }
    gaps.remove(0);
  }

  /** By number of layers. */
  int[] least(Related related) {
    int[] least = new int[gaps.size() + 2];
    Arrays.fill(least, NONE);
    int[][] base = additions(0, 0);
    List<int[]> maps = gaps.stream().map(RelatedBruteForce::table).toList();
    List<IntBuffer> contents = maps.stream().map(IntBuffer::wrap).toList();
    int[] firstAlike = contents.stream().mapToInt(contents::indexOf).toArray();
    Map<List<Integer>, int[]> known = new HashMap<>();
    for (int key = 0; key < (related == Related.TWEAK ? 1 : 256); key++) {
      for (int tweak = 0; tweak < (related == Related.KEY ? 1 : 256); tweak++) {
        int[][] other = additions(key, tweak);
        int[][] steps = new int[gaps.size()][];
        for (int gap = 0; gap < steps.length; gap++) {
          int[] map = maps.get(gap);
          int offset = run(gaps.get(gap), 0, base) ^ run(gaps.get(gap), 0, other);
          steps[gap] =
              known.computeIfAbsent(List.of(firstAlike[gap], offset), unused -> steps(map, offset));
        }
        walk(steps, key != 0 || tweak != 0, least);
      }
    }
    return least;
  }

  private int[][] additions(int key, int tweak) {
    return design.keyProgram().withKey(new byte[] {(byte) key}).apply(new byte[] {(byte) tweak});
  }

  private static int run(List<Operation> gap, int block, int @Nullable [][] additions) {
    int[] state = {block & 15, block >> 4 & 15, block >> 8 & 15, block >> 12};
    for (Operation operation : gap) {
      if (operation instanceof StateMap map) {
        state = map.apply(state);
      } else if (operation instanceof KeyAddition addition && additions != null) {
        for (int cell = 0; cell < 4; cell++) {
          state[cell] ^= additions[addition.index()][cell];
        }
      }
    }
    return state[0] | state[1] << 4 | state[2] << 8 | state[3] << 12;
  }

  private static int[] table(List<Operation> gap) {
    int[] table = new int[1 << 16];
    for (int x = 1; x < table.length; x++) {
      table[x] = (x & -x) == x ? run(gap, x, null) : table[x & -x] ^ table[x & (x - 1)];
    }
    return table;
  }

  /** For each pattern, the set of those that it can become. */
  private static int[] steps(int[] map, int offset) {
    int[] steps = new int[16];
    for (int x = 0; x < map.length; x++) {
      steps[pattern(x)] |= 1 << pattern(map[x] ^ offset);
    }
    return steps;
  }

  private static int pattern(int block) {
    int any = block | block >> 1 | block >> 2 | block >> 3;
    return (any & 1) | (any >> 3 & 2) | (any >> 6 & 4) | (any >> 9 & 8);
  }

  private static void walk(int[][] steps, boolean mayStartEmpty, int[] least) {
    for (int first = 0; first <= steps.length; first++) {
      int[] weights = new int[16];
      Arrays.setAll(
          weights, pattern -> pattern > 0 || mayStartEmpty ? Integer.bitCount(pattern) : NONE);
      for (int last = first; last <= steps.length; last++) {
        least[last - first + 1] = Math.min(least[last - first + 1], Ints.min(weights));
        weights = last < steps.length ? next(weights, steps[last]) : weights;
      }
    }
  }

  private static int[] next(int[] weights, int[] steps) {
    int[] next = new int[16];
    Arrays.fill(next, NONE);
    for (int from = 0; from < 16; from++) {
      for (int rest = steps[from]; rest != 0; rest &= rest - 1) {
        int to = Integer.numberOfTrailingZeros(rest);
        next[to] = Math.min(next[to], weights[from] + Integer.bitCount(to));
      }
    }
    return next;
  }
}
