package dev.widetrail.analysis;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The lightest trails of a 16-bit design, by shortest paths over all its differences or masks. */
final class EveryValue {
  private static final int VALUES = 1 << 16;

  private EveryValue() {}

  /** For each number of layers, the least over all runs. An active S-box weighs by its chance. */
  static double[] lightest(Design design, Propagation kind, DoubleUnaryOperator weightOfChance) {
    int width = design.cellBits();
    List<Substitution> sboxes = new ArrayList<>();
    List<int[]> maps = new ArrayList<>();
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution layer) {
        sboxes.add(layer);
        maps.add(IntStream.range(0, 16).map(bit -> 1 << bit).toArray());
      } else if (step.operation() instanceof StateMap map && !maps.isEmpty()) {
        int[] images = maps.get(maps.size() - 1);
        Arrays.setAll(images, bit -> apply(map, images[bit], width));
      }
    }
    Map<Sbox, double[][]> tables = new HashMap<>();
    double[] least = new double[sboxes.size() + 1];
    Arrays.fill(least, POSITIVE_INFINITY);
    for (int start = 0; start < sboxes.size(); start++) {
      double[] weights = new double[VALUES];
      weights[0] = POSITIVE_INFINITY;
      for (int layer = start; layer < sboxes.size(); layer++) {
        for (int cell = 0; cell < design.cells(); cell++) {
          double[][] table =
              tables.computeIfAbsent(
                  sboxes.get(layer).sbox(cell), sbox -> table(sbox, kind, weightOfChance));
          weights = substitute(weights, cell * width, table);
        }
        least[layer - start + 1] = Math.min(least[layer - start + 1], Doubles.min(weights));
        weights = move(weights, maps.get(layer), kind);
      }
    }
    return least;
  }

  private static int apply(StateMap map, int state, int width) {
    int[] cells =
        map.apply(
            IntStream.range(0, 16 / width)
                .map(cell -> (state >> (width * cell)) % (1 << width))
                .toArray());
    return IntStream.range(0, cells.length).map(cell -> cells[cell] << (width * cell)).sum();
  }

  private static double[][] table(Sbox sbox, Propagation kind, DoubleUnaryOperator weightOfChance) {
    int size = 1 << sbox.bits();
    double[][] table = new double[size][size];
    for (int in = 0; in < size; in++) {
      for (int out = 0; out < size; out++) {
        table[in][out] =
            in == 0 || out == 0
                ? (in == out ? 0 : POSITIVE_INFINITY)
                : weightOfChance.applyAsDouble(chance(sbox, kind, in, out));
      }
    }
    return table;
  }

  /** The probability or squared correlation. */
  private static double chance(Sbox sbox, Propagation kind, int in, int out) {
    int size = 1 << sbox.bits();
    double sum = 0;
    for (int x = 0; x < size; x++) {
      if (kind == Propagation.LINEAR) {
        sum += Integer.bitCount(x & in) % 2 == Integer.bitCount(sbox.apply(x) & out) % 2 ? 1 : -1;
      } else if (sbox.apply(x ^ in) == (sbox.apply(x) ^ out)) {
        sum++;
      }
    }
    return Math.pow(sum / size, kind == Propagation.LINEAR ? 2 : 1);
  }

  private static double[] substitute(double[] before, int shift, double[][] table) {
    double[] after = new double[VALUES];
    Arrays.fill(after, POSITIVE_INFINITY);
    for (int x = 0; x < VALUES; x++) {
      int in = (x >> shift) & (table.length - 1);
      for (int out = 0; out < table.length; out++) {
        int y = x ^ ((in ^ out) << shift);
        after[y] = Math.min(after[y], before[x] + table[in][out]);
      }
    }
    return after;
  }

  /** Masks are followed backwards, by the transpose. */
  private static double[] move(double[] before, int[] images, Propagation kind) {
    double[] after = new double[VALUES];
    for (int x = 0; x < VALUES; x++) {
      int image = 0;
      int inputMask = 0;
      for (int bit = 0; bit < 16; bit++) {
        image ^= (x >> bit & 1) * images[bit];
        inputMask |= (Integer.bitCount(images[bit] & x) & 1) << bit;
      }
      if (kind == Propagation.DIFFERENTIAL) {
        after[image] = before[x];
      } else {
        after[x] = before[inputMask];
      }
    }
    return after;
  }
}
