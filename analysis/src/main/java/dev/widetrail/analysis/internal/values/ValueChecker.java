package dev.widetrail.analysis.internal.values;

import static com.google.common.base.Verify.verify;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Checks trails and their weights by the design's own operations, and none of the search's tables.
 * Trails share most of their layers, so each verdict is kept.
 */
final class ValueChecker {
  private record Crossing(Object step, ImmutableIntArray before, ImmutableIntArray after) {}

  private final Chain chain;
  private final Propagation kind;
  private final DoubleUnaryOperator weightOfChance;
  private final IdentityHashMap<long[], ImmutableIntArray> unpacked = new IdentityHashMap<>();
  private final Map<Crossing, Double> weights = new HashMap<>();
  private final Set<Crossing> followed = new HashSet<>();
  private final Map<Segment, List<int[]>> imagesOfBits = new HashMap<>();

  ValueChecker(Chain chain, Propagation kind, DoubleUnaryOperator weightOfChance) {
    this.chain = chain;
    this.kind = kind;
    this.weightOfChance = weightOfChance;
  }

  ValueTrail checked(Records.Entry found, Function<long[], ImmutableIntArray> unpack) {
    List<ImmutableIntArray> inputs = new ArrayList<>();
    List<ImmutableIntArray> outputs = new ArrayList<>();
    for (Passage passage : found.passages()) {
      inputs.add(unpacked.computeIfAbsent(passage.inputs, unpack));
      outputs.add(unpacked.computeIfAbsent(passage.outputs, unpack));
    }
    ValueTrail trail = new ValueTrail(found.start(), inputs, outputs, found.weight());
    verify(holds(trail), "invalid trail %s", trail);
    return trail;
  }

  boolean holds(ValueTrail trail) {
    double weight = 0;
    for (int i = 0; i < trail.inputs().size(); i++) {
      Substitution sboxes = chain.sboxes().get(trail.start() + i);
      ImmutableIntArray in = trail.inputs().get(i);
      ImmutableIntArray out = trail.outputs().get(i);
      weight +=
          weights.computeIfAbsent(new Crossing(sboxes, in, out), unused -> weight(sboxes, in, out));
      if (i + 1 < trail.inputs().size()) {
        Segment map = chain.segments().get(trail.start() + i);
        Crossing crossing = new Crossing(map, out, trail.inputs().get(i + 1));
        if (!followed.contains(crossing)
            && !follows(map, sboxes.bits(), out.toArray(), crossing.after.toArray())) {
          return false;
        }
        followed.add(crossing);
      }
    }
    return trail.inputs().get(0).stream().anyMatch(value -> value != 0)
        && Math.abs(weight - trail.weight()) < 1e-6;
  }

  /** Infinite if some S-box does not let its values pass. */
  private double weight(Substitution sboxes, ImmutableIntArray in, ImmutableIntArray out) {
    double weight = 0;
    for (int cell = 0; cell < in.length(); cell++) {
      if (in.get(cell) != 0 || out.get(cell) != 0) {
        double chance = chance(sboxes.sbox(cell), in.get(cell), out.get(cell));
        weight += chance == 0 ? Double.POSITIVE_INFINITY : weightOfChance.applyAsDouble(chance);
      }
    }
    return weight;
  }

  private double chance(Sbox sbox, int in, int out) {
    double size = 1 << sbox.bits();
    IntStream all = IntStream.range(0, 1 << sbox.bits());
    if (kind == Propagation.DIFFERENTIAL) {
      return all.filter(x -> (sbox.apply(x) ^ sbox.apply(x ^ in)) == out).count() / size;
    }
    double correlation =
        all.map(x -> 1 - 2 * (Integer.bitCount((x & in) ^ (sbox.apply(x) & out)) & 1)).sum() / size;
    return correlation * correlation;
  }

  /** Masks follow a map if they take the same parity from each bit and from its image. */
  private boolean follows(Segment map, int width, int[] before, int[] after) {
    if (kind == Propagation.DIFFERENTIAL) {
      return Arrays.equals(map.apply(before), after);
    }
    List<int[]> images =
        imagesOfBits.computeIfAbsent(
            map,
            unused ->
                IntStream.range(0, before.length * width)
                    .mapToObj(
                        bit -> {
                          int[] unit = new int[before.length];
                          unit[bit / width] = 1 << (bit % width);
                          return map.apply(unit);
                        })
                    .toList());
    return IntStream.range(0, images.size())
        .allMatch(
            bit -> (before[bit / width] >>> (bit % width) & 1) == parity(images.get(bit), after));
  }

  private static int parity(int[] values, int[] mask) {
    int sum = 0;
    for (int cell = 0; cell < mask.length; cell++) {
      sum ^= values[cell] & mask[cell];
    }
    return Integer.bitCount(sum) & 1;
  }
}
