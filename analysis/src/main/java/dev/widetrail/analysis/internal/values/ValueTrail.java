package dev.widetrail.analysis.internal.values;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.internal.model.Patterns;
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
}
