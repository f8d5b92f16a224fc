package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingDouble;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Finds light trails and proves nothing: it goes a column at a time, and keeps only the most
 * promising states.
 */
final class ValueBeam {
  /** The layers over which the patterns judge a state. */
  private static final int HORIZON = 8;

  /** Without patterns, a state's weight stands for that of so many layers. */
  private static final double FORESIGHT = 2;

  private static final int MAX_COMBINATIONS = 256;
  private static final int MOVES_PER_PATTERN = 6;
  private static final int MAX_MOVES = 64;
  private static final int MAX_REMEMBERED = 20_000;

  /**
   * A way through one column.
   *
   * @param extra its weight above the lightest
   * @param least the least weight of the cells that it makes active
   * @param pattern the places of those cells
   */
  private record Move(
      ImmutableLongArray outputs,
      ImmutableLongArray image,
      double extra,
      double least,
      int pattern) {}

  private record Column(ValueRound round, ValueRound next, ImmutableLongArray inputs) {}

  /** A trail up to the middle of a layer. Its weight has the lightest way for each open cell. */
  private static final class Node {
    final @Nullable Node previous;
    final long[] inputs;
    final long[] outputs;
    final long[] next;
    double weight;
    double rank;
    int pattern;

    /** The least weight of the next layer's settled cells, and of this one's open cells. */
    double settled;

    double open;

    Node(@Nullable Node previous, long[] inputs, long[] outputs, long[] next) {
      this.previous = previous;
      this.inputs = inputs;
      this.outputs = outputs;
      this.next = next;
    }

    /** Nodes with the same future have the same hash. A clash only loses a candidate. */
    long future(long[] openCells) {
      long hash = 0;
      for (int word = 0; word < next.length; word++) {
        hash = Long.rotateLeft((hash ^ next[word]) * 0x9e3779b97f4a7c15L, 31);
        hash = Long.rotateLeft((hash ^ (inputs[word] & openCells[word])) * 0xc2b2ae3d27d4eb4fL, 29);
      }
      return hash;
    }
  }

  private final Course course;
  private final Course opposite;
  private final Map<Column, List<Move>> moves = new HashMap<>();

  ValueBeam(Course course, Course opposite) {
    this.course = course;
    this.opposite = opposite;
  }

  /** A light trail of so many layers, from one of these inputs to the first. */
  List<Passage> walk(int first, int length, List<long[]> seeds, int width, Deadline deadline)
      throws TimeoutException {
    List<Node> beam = new ArrayList<>();
    for (long[] seed : seeds) {
      beam.add(enter(null, seed, course.rounds.get(first)));
    }
    int end = first + length;
    for (int layer = first; layer < end - 1; layer++) {
      Stretch stretch = course.stretch(layer, Math.min(width == 1 ? 2 : HORIZON, end - layer));
      ValueRound round = stretch.round;
      long[] openCells = round.zero();
      Arrays.fill(openCells, -1);
      for (int column = 0; column < round.cells / round.order; column++) {
        long[] mask = round.zero();
        for (int place = column * round.order; place < (column + 1) * round.order; place++) {
          round.add(mask, round.sources[place], round.ways[0].least.length - 1);
        }
        Arrays.setAll(openCells, word -> openCells[word] & ~mask[word]);
        List<Node> grown = new ArrayList<>();
        double worst = Double.POSITIVE_INFINITY;
        for (Node node : beam) {
          if (deadline.hasPassed()) {
            throw new TimeoutException();
          }
          grow(node, layer, stretch, column, mask, worst, grown);
          if (grown.size() > 3 * width) {
            grown = best(grown, width, openCells);
            worst = grown.size() == width ? grown.get(width - 1).rank : worst;
          }
        }
        beam = best(grown, width, openCells);
      }
      ValueRound next = course.rounds.get(layer + 1);
      beam = beam.stream().map(node -> enter(node, node.next, next)).toList();
    }
    Node last = beam.stream().min(comparingDouble(node -> node.weight)).orElseThrow();
    List<Passage> trail = new ArrayList<>();
    trail.add(new Passage(last.inputs, course.rounds.get(end - 1).lightestOutputs(last.inputs)));
    for (Node node = last.previous; node != null; node = node.previous) {
      trail.add(new Passage(node.inputs, node.outputs));
    }
    return Lists.reverse(trail);
  }

  private static Node enter(@Nullable Node previous, long[] state, ValueRound round) {
    Node node = new Node(previous, state, round.zero(), round.zero());
    node.open = round.least(state);
    node.weight = node.open + (previous == null ? 0 : previous.weight);
    node.pattern = round.pattern(state);
    return node;
  }

  private static List<Node> best(List<Node> nodes, int width, long[] openCells) {
    nodes.sort(comparingDouble(node -> node.rank));
    Set<Long> seen = new HashSet<>();
    List<Node> best = new ArrayList<>();
    for (int i = 0; i < nodes.size() && best.size() < width; i++) {
      if (seen.add(nodes.get(i).future(openCells))) {
        best.add(nodes.get(i));
      }
    }
    return best;
  }

  /** Adds the node's ways through a column, but for those that rank no better than the worst. */
  private void grow(
      Node node, int layer, Stretch stretch, int column, long[] mask, double worst, List<Node> to) {
    ValueRound round = stretch.round;
    long[] inputs = round.zero();
    Arrays.setAll(inputs, word -> node.inputs[word] & mask[word]);
    if (round.activeCells(inputs) == 0) {
      node.rank = node.weight + promise(stretch, column, node.settled, node.open, node.pattern);
      to.add(node);
      return;
    }
    double open = node.open - round.least(inputs);
    int others = node.pattern & ~round.pattern(inputs);
    for (Move move : moves(layer, column, inputs)) {
      double weight = node.weight + move.extra;
      double settled = node.settled + move.least;
      double rank = weight + promise(stretch, column, settled, open, others | move.pattern);
      if (rank < worst) {
        Node grown =
            new Node(
                node.previous,
                node.inputs,
                sum(node.outputs, move.outputs),
                sum(node.next, move.image));
        grown.weight = weight;
        grown.rank = rank;
        grown.pattern = others | move.pattern;
        grown.settled = settled;
        grown.open = open;
        to.add(grown);
      }
    }
  }

  /** A guess at what the later layers weigh. */
  private double promise(Stretch stretch, int column, double settled, double open, int pattern) {
    if (!stretch.knowsPatterns()) {
      return Math.min(FORESIGHT, stretch.length - 1) * (settled + open);
    }
    int counted = Integer.bitCount(pattern & ((1 << ((column + 1) * stretch.round.order)) - 1));
    return settled + course.lightest * (stretch.activeLater(column + 1, pattern) - counted);
  }

  private static long[] sum(long[] state, ImmutableLongArray term) {
    long[] sum = state.clone();
    for (int word = 0; word < sum.length; word++) {
      sum[word] ^= term.get(word);
    }
    return sum;
  }

  private List<Move> moves(int layer, int column, long[] inputs) {
    if (moves.size() == MAX_REMEMBERED) {
      moves.clear();
    }
    ValueRound round = course.rounds.get(layer);
    ValueRound next = course.rounds.get(layer + 1);
    return moves.computeIfAbsent(
        new Column(round, next, ImmutableLongArray.copyOf(inputs)),
        unused -> {
          double lightest = round.least(inputs);
          List<Move> all = new ArrayList<>();
          for (long[] outputs : candidates(layer, column, inputs)) {
            long[] image = round.image(outputs);
            int pattern = 0;
            for (int place = column * round.order; place < (column + 1) * round.order; place++) {
              pattern |= Integer.signum(round.value(image, round.targets[place])) << place;
            }
            all.add(
                new Move(
                    ImmutableLongArray.copyOf(outputs),
                    ImmutableLongArray.copyOf(image),
                    round.weight(inputs, outputs) - lightest,
                    next.least(image),
                    pattern));
          }
          all.sort(comparingDouble(move -> move.extra + move.least));
          Map<Integer, Integer> taken = new HashMap<>();
          return all.stream()
              .filter(move -> taken.merge(move.pattern, 1, Integer::sum) <= MOVES_PER_PATTERN)
              .limit(MAX_MOVES)
              .toList();
        });
  }

  /**
   * The combinations of the lightest ways, and those that leave a single cell active, which are too
   * rare to be met by chance.
   */
  private List<long[]> candidates(int layer, int column, long[] inputs) {
    ValueRound round = course.rounds.get(layer);
    List<long[]> all = new ArrayList<>();
    all.add(round.zero());
    int left = round.activeCells(inputs);
    for (int cell = round.nextActive(inputs, 0);
        left > 0;
        cell = round.nextActive(inputs, cell + 1)) {
      int[] outputs = round.ways[cell].outputs[round.value(inputs, cell)];
      int share = (int) Math.pow((double) MAX_COMBINATIONS / all.size(), 1.0 / left--);
      List<long[]> longer = new ArrayList<>();
      for (long[] partial : all) {
        for (int i = 0; i < Math.min(outputs.length, Math.max(1, share)); i++) {
          longer.add(partial.clone());
          round.add(longer.get(longer.size() - 1), cell, outputs[i]);
        }
      }
      all = longer;
    }
    ValueRound undo = opposite.rounds.get(opposite.mirror(layer + 1));
    for (int place = column * round.order; place < (column + 1) * round.order; place++) {
      for (int value = 1; value < round.ways[0].least.length; value++) {
        long[] outputs = round.zero();
        undo.toggle(outputs, round.targets[place], value);
        if (round.activeCells(outputs) == round.activeCells(inputs)
            && Double.isFinite(round.weight(inputs, outputs))) {
          all.add(outputs);
        }
      }
    }
    return all;
  }
}
