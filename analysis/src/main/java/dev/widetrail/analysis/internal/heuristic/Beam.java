package dev.widetrail.analysis.internal.heuristic;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.Transitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Extends a pattern forwards, keeping in each round the few trails that promise most. */
final class Beam {
  /** A column's pattern must fit a {@code long}. */
  static final int MAX_ORDER = Long.SIZE - 1;

  private static final int MAX_OUTPUTS = 36;

  /**
   * A trail so far.
   *
   * @param columns its last round, after the permutation
   * @param promise its weight, plus the least that one more round must add
   */
  @SuppressWarnings("ArrayRecordComponent") // Nodes are never compared, and copies would cost.
  record Node(long[] columns, int weight, int promise, @Nullable Node parent) {}

  private final Model model;
  private final int[] placeOf;
  private final int[] leastOutput;
  private final Map<Long, long[]> lightOutputs = new HashMap<>();

  Beam(Model model) {
    this.model = model;
    this.placeOf = model.reversed().permutation().toArray();
    boolean listed = model.rows() <= Transitions.MAX_TABLE_ORDER;
    leastOutput = new int[listed ? 1 << model.rows() : 0];
    Arrays.setAll(leastOutput, input -> Long.bitCount(outputs(input)[0]));
  }

  /** The trail of one round with this pattern. */
  Node start(BitSet pattern) {
    Node node = new Node(new long[model.columns()], 0, 0, null);
    for (int cell : pattern.stream().toArray()) {
      node = withOutput(node, cell / model.rows(), 1L << (cell % model.rows()));
    }
    return node;
  }

  /** The most promising trails that are one round longer, at most {@code width} of them. */
  List<Node> extend(List<Node> trails, int width) {
    List<Node> longer = new ArrayList<>();
    for (Node trail : trails) {
      List<Node> partial =
          List.of(new Node(new long[model.columns()], trail.weight, trail.weight, trail));
      for (int column = 0; column < model.columns(); column++) {
        if (trail.columns[column] != 0) {
          partial =
              mix(
                  partial,
                  column,
                  trail.columns[column],
                  Math.max((width + 3) / 4, width / trails.size()));
        }
      }
      longer.addAll(partial);
    }
    longer.sort(comparingInt(Node::promise));
    Set<ImmutableLongArray> seen = new HashSet<>();
    return longer.stream()
        .filter(node -> seen.add(ImmutableLongArray.copyOf(node.columns)))
        .limit(width)
        .toList();
  }

  private List<Node> mix(List<Node> partial, int column, long input, int width) {
    List<Node> best = new ArrayList<>();
    for (Node node : partial) {
      for (long output : outputs(input)) {
        Node candidate = withOutput(node, column, output);
        int rank = best.size();
        while (rank > 0 && best.get(rank - 1).promise > candidate.promise) {
          rank--;
        }
        best.add(rank, candidate);
        if (best.size() > width) {
          best.remove(width);
        }
      }
    }
    return best;
  }

  private Node withOutput(Node node, int column, long output) {
    long[] columns = node.columns.clone();
    int promise = node.promise;
    for (long rest = output; rest != 0; rest &= rest - 1) {
      int place = placeOf[column * model.rows() + Long.numberOfTrailingZeros(rest)];
      int next = place / model.rows();
      promise -= leastOutput(columns[next]);
      columns[next] |= 1L << (place % model.rows());
      promise += 1 + leastOutput(columns[next]);
    }
    return new Node(columns, node.weight + Long.bitCount(output), promise, node.parent);
  }

  private int leastOutput(long input) {
    if (leastOutput.length > 0 || input == 0) {
      return input == 0 ? 0 : leastOutput[(int) input];
    }
    return Math.max(1, model.transitions().branch() - Long.bitCount(input));
  }

  private long[] outputs(long input) {
    return lightOutputs.computeIfAbsent(
        input,
        unused ->
            leastOutput.length > 0
                ? IntStream.of(model.transitions().outputs((int) input))
                    .limit(MAX_OUTPUTS)
                    .asLongStream()
                    .toArray()
                : cyclicRuns(leastOutput(input)));
  }

  /** Of a large column's many patterns, these are the ones that shifted rows bring together. */
  private long[] cyclicRuns(int length) {
    int rows = model.rows();
    long run = (1L << length) - 1;
    return IntStream.range(0, rows)
        .mapToLong(start -> (run << start | run >>> (rows - start)) & ((1L << rows) - 1))
        .toArray();
  }

  /** The patterns of a trail's rounds. */
  List<BitSet> patterns(Node last) {
    List<BitSet> backwards = new ArrayList<>();
    for (Node node = last; node != null; node = node.parent) {
      BitSet pattern = new BitSet();
      for (int column = 0; column < model.columns(); column++) {
        for (long rest = node.columns[column]; rest != 0; rest &= rest - 1) {
          pattern.set(model.source(column * model.rows() + Long.numberOfTrailingZeros(rest)));
        }
      }
      backwards.add(pattern);
    }
    return Lists.reverse(backwards);
  }
}
