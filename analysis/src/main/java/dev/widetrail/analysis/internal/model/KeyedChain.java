package dev.widetrail.analysis.internal.model;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A design from its first S-boxes to its last, with those key additions in which there may be a
 * difference.
 *
 * @param gaps the steps between each layer of S-boxes and the next
 * @param sums the indices of the key additions that each {@link Sum} stands for, in order
 */
public record KeyedChain(List<List<Link>> gaps, List<List<Integer>> sums) {
  /** One step between two layers of S-boxes. */
  public sealed interface Link {}

  /** Linear maps with no addition between them. */
  public record Linear(Segment segment) implements Link {}

  /** Additions with no map between them. */
  public record Sum() implements Link {}

  public static KeyedChain of(Design design, IntPredicate differs) {
    List<Operation> operations =
        design.operations().stream()
            .map(RoundStep::operation)
            .filter(
                each -> !(each instanceof KeyAddition addition) || differs.test(addition.index()))
            .toList();
    int[] layers =
        IntStream.range(0, operations.size())
            .filter(i -> operations.get(i) instanceof Substitution)
            .toArray();
    Map<List<StateMap>, Linear> known = new HashMap<>();
    List<List<Link>> gaps = new ArrayList<>();
    List<List<Integer>> sums = new ArrayList<>();
    for (int layer = 1; layer < layers.length; layer++) {
      List<Link> gap = new ArrayList<>();
      for (int i = layers[layer - 1] + 1; i < layers[layer]; ) {
        List<Operation> rest = operations.subList(i, layers[layer]);
        List<StateMap> maps = leading(rest, StateMap.class);
        List<KeyAddition> additions = leading(rest, KeyAddition.class);
        if (maps.isEmpty()) {
          gap.add(new Sum());
          sums.add(additions.stream().map(KeyAddition::index).toList());
        } else {
          gap.add(known.computeIfAbsent(maps, unused -> new Linear(Segment.of(maps, design))));
        }
        i += maps.size() + additions.size();
      }
      gaps.add(gap);
    }
    return new KeyedChain(gaps, sums);
  }

  private static <T> List<T> leading(List<Operation> operations, Class<T> kind) {
    return operations.stream().takeWhile(kind::isInstance).map(kind::cast).toList();
  }

  /** How many sums come before a layer of S-boxes, counted from 0. */
  public int sumsBefore(int layer) {
    return (int)
        gaps.stream().limit(layer).flatMap(List::stream).filter(Sum.class::isInstance).count();
  }
}
