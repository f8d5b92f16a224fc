package dev.widetrail.analysis.internal.values;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Patterns;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values that enter and leave each S-box of a run of layers.
 *
 * @param start the first of those layers, from 0
 */
public record ValueTrail(
    int start, List<ImmutableIntArray> inputs, List<ImmutableIntArray> outputs, double weight) {
  public Patterns patterns() {
    return Patterns.of(
        Lists.transform(
            inputs,
            values -> {
              BitSet active = new BitSet();
              IntStream.range(0, values.length())
                  .filter(cell -> values.get(cell) != 0)
                  .forEach(active::set);
              return active;
            }));
  }

  /**
   * Whether one of its layers and the map after it really take these values, by the design's own
   * operations and none of the search's tables.
   */
  boolean holdsAt(int layer, Chain chain, Propagation kind) {
    Substitution sboxes = chain.sboxes().get(start + layer);
    int[] in = inputs.get(layer).toArray();
    int[] out = outputs.get(layer).toArray();
    if (IntStream.of(in).allMatch(value -> value == 0)
        || !IntStream.range(0, in.length)
            .allMatch(cell -> passes(sboxes.sbox(cell), in[cell], out[cell], kind))) {
      return false;
    }
    if (layer + 1 == inputs.size()) {
      return true;
    }
    Segment map = chain.segments().get(start + layer);
    int[] next = inputs.get(layer + 1).toArray();
    if (kind == Propagation.DIFFERENTIAL) {
      return Arrays.equals(map.apply(out), next);
    }
    return IntStream.range(0, in.length * sboxes.bits())
        .allMatch(
            bit -> {
              int[] unit = new int[in.length];
              unit[bit / sboxes.bits()] = 1 << (bit % sboxes.bits());
              return parity(unit, out) == parity(map.apply(unit), next);
            });
  }

  private static boolean passes(Sbox sbox, int in, int out, Propagation kind) {
    IntStream all = IntStream.range(0, 1 << sbox.bits());
    return kind == Propagation.DIFFERENTIAL
        ? all.anyMatch(x -> (sbox.apply(x) ^ sbox.apply(x ^ in)) == out)
        : all.map(x -> 1 - 2 * (Integer.bitCount((x & in) ^ (sbox.apply(x) & out)) & 1)).sum() != 0;
  }

  private static int parity(int[] values, int[] mask) {
    return IntStream.range(0, mask.length)
            .map(cell -> Integer.bitCount(values[cell] & mask[cell]))
            .sum()
        & 1;
  }
}
