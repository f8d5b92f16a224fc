package dev.widetrail.analysis.internal.paths;

import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.Transitions;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Every activity pattern as a state, taken after the permutation. It suits any layer of order up to
 * 8, on up to 24 cells.
 *
 * <p>Costs lie in {@link Lanes}, indexed by the pattern. Mixing works on whole words, so the
 * columns in the lowest index bits are rotated upwards for their turn. A state too small for that
 * gets idle bits below its own instead.
 */
public final class PatternSpace implements StateSpace<long[]> {
  private static final int MAX_CELLS = 24;
  private static final int SMALL_CELLS = 16;
  private static final int PADDED_CELLS = 8;
  private static final long LANE_WEIGHTS = 0x0302020102010100L;

  private final Model model;
  private final int padding;
  private final int lowColumns;
  private final int words;
  private final List<ColumnMixer> mixers;
  private final IndexShuffle rotation;
  private final IndexShuffle permutation;
  private final List<int[][]> inputsOf;
  private long[] scratch = {};

  static boolean fits(Model model) {
    return model.cells() <= MAX_CELLS && model.rows() <= Transitions.MAX_TABLE_ORDER;
  }

  public PatternSpace(Model model) {
    this(model, Collections.nCopies(model.columns(), model.transitions()));
  }

  /** For a round whose columns differ. Spaces of one size can take over each other's costs. */
  PatternSpace(Model model, List<Transitions> columns) {
    this.model = model;
    padding = model.cells() <= PADDED_CELLS ? Lanes.INDEX_BITS : 0;
    lowColumns = (Lanes.INDEX_BITS - padding + model.rows() - 1) / model.rows();
    int bits = model.cells() + padding;
    int turn = lowColumns * model.rows();
    words = 1 << (bits - Lanes.INDEX_BITS);
    mixers = forEach(columns, column -> new ColumnMixer(column, words));
    rotation = new IndexShuffle(bits, bit -> (bit + turn) % bits);
    permutation =
        new IndexShuffle(
            bits,
            bit ->
                bit < padding ? bit : (model.source(bit - padding) + padding - turn + bits) % bits);
    inputsOf =
        forEach(
            columns,
            column ->
                IntStream.range(0, 1 << model.rows())
                    .mapToObj(column.reversed()::outputs)
                    .toArray(int[][]::new));
  }

  private static <T> List<T> forEach(List<Transitions> columns, Function<Transitions, T> make) {
    Map<Transitions, T> made = new HashMap<>();
    return columns.stream().map(column -> made.computeIfAbsent(column, make)).toList();
  }

  @Override
  public Round<long[]> first() {
    return addSboxes(new long[words]);
  }

  @Override
  public Round<long[]> next(Round<long[]> round) {
    long[] costs = round.costs().clone();
    scratch = scratch.length == words ? scratch : new long[words];
    for (int column = lowColumns; column < model.columns(); column++) {
      mixers.get(column).mix(costs, padding + column * model.rows());
    }
    rotation.apply(costs, scratch);
    for (int column = model.columns() - lowColumns; column < model.columns(); column++) {
      mixers.get(column + lowColumns - model.columns()).mix(scratch, column * model.rows());
    }
    permutation.apply(scratch, costs);
    return addSboxes(costs);
  }

  private Round<long[]> addSboxes(long[] costs) {
    // The pattern with no active cell starts no trail.
    costs[0] |= padding == 0 ? Lanes.MAX : Lanes.MAX * Lanes.ONES;
    int gain = Lanes.least(addWeights(costs, padding == 0 ? LANE_WEIGHTS : 0));
    subtract(costs, gain * Lanes.ONES);
    return new Round<>(costs, gain, firstZero(costs) >> padding);
  }

  /** Returns the least sum of each lane. */
  private static long addWeights(long[] costs, long laneWeights) {
    long least = Lanes.MAX * Lanes.ONES;
    for (int i = 0; i < costs.length; i++) {
      costs[i] = Lanes.add(costs[i], Integer.bitCount(i) * Lanes.ONES + laneWeights);
      least = Lanes.min(least, costs[i]);
    }
    return least;
  }

  private static void subtract(long[] costs, long amounts) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] -= amounts;
    }
  }

  private static int firstZero(long[] costs) {
    int index = 0;
    while (Lanes.get(costs, index) != 0) {
      index++;
    }
    return index;
  }

  @Override
  public Link back(Round<long[]> before, Round<long[]> round, int state) {
    BitSet pattern = pattern(state);
    int least = cost(round, state) + round.gain() - pattern.cardinality();
    int output = (int) pattern.toLongArray()[0];
    return new Link(pattern, cheapestInput(before, output, least, model.columns(), 0));
  }

  /** Chooses the inputs of the first columns, and stops early at a cost that cannot be beaten. */
  private int cheapestInput(Round<long[]> before, int output, int least, int columns, int chosen) {
    if (columns == 0) {
      return chosen;
    }
    int shift = (columns - 1) * model.rows();
    int best = 0;
    for (int input : inputsOf.get(columns - 1)[(output >> shift) % (1 << model.rows())]) {
      int state = cheapestInput(before, output, least, columns - 1, chosen | input << shift);
      best = best == 0 || cost(before, state) < cost(before, best) ? state : best;
      if (cost(before, best) <= least) {
        break;
      }
    }
    return best;
  }

  private int cost(Round<long[]> round, int state) {
    return Lanes.get(round.costs(), state << padding);
  }

  @Override
  public BitSet pattern(int state) {
    BitSet pattern = new BitSet();
    for (int cell = 0; cell < model.cells(); cell++) {
      pattern.set(model.source(cell), (state >> cell & 1) != 0);
    }
    return pattern;
  }

  @Override
  public long bytes() {
    return (long) words * Long.BYTES;
  }

  @Override
  public boolean isSmall() {
    return model.cells() <= SMALL_CELLS;
  }
}
