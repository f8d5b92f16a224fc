package dev.widetrail.analysis.internal.values;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.framework.operation.Mixing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One layer of S-boxes and the linear map after it, as tables for one kind of trail and one
 * direction. States are packed into {@code long}s. The map works on columns, each of which alone
 * decides some cells of the next layer.
 */
final class ValueRound {
  final Ways[] ways;
  final int cells;
  final int width;
  final int order;

  /** The cell at each place of the columns, before the map and after it. */
  final int[] sources;

  final int[] targets;

  /** The place of each cell before the map. */
  final int[] places;

  /** The patterns that each column allows; empty where the search goes without. */
  final List<Transitions> transitions;

  /** Whether the map only moves bits, so that no cell can undo what another made active. */
  final boolean onlyMoves;

  private final int words;
  private final long[][] images;

  /** A design of one layer has no segment. */
  ValueRound(
      Ways[] ways,
      Optional<Segment> segment,
      List<Transitions> transitions,
      Propagation kind,
      int width) {
    this.ways = ways;
    this.transitions = transitions;
    this.width = width;
    cells = ways.length;
    words = (cells * width + 63) / 64;
    order = segment.map(Segment::order).orElse(1);
    int[] unmoved = IntStream.range(0, cells).toArray();
    sources = segment.map(map -> map.gather().toArray()).orElse(unmoved);
    targets = inverse(segment.map(map -> map.scatter().toArray()).orElse(unmoved));
    places = inverse(sources);
    onlyMoves =
        segment.stream().flatMap(map -> map.maps().stream()).noneMatch(Mixing.class::isInstance);
    images = new long[cells][words << width];
    segment.ifPresent(map -> tabulate(map, kind));
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    IntStream.range(0, inverse.length).forEach(i -> inverse[permutation[i]] = i);
    return inverse;
  }

  /** Masks move by the inverse transpose. */
  private void tabulate(Segment segment, Propagation kind) {
    boolean masks = kind == Propagation.LINEAR;
    Segment map = masks ? segment.inverse() : segment;
    for (int in = 0; in < cells * width; in++) {
      int[] unit = new int[cells];
      unit[in / width] = 1 << (in % width);
      int[] image = map.apply(unit);
      for (int out = 0; out < cells * width; out++) {
        if ((image[out / width] >>> (out % width) & 1) != 0) {
          int from = masks ? out : in;
          int to = masks ? in : out;
          for (int value = 0; value < 1 << width; value++) {
            images[from / width][value * words + to / 64] ^=
                (long) (value >>> (from % width) & 1) << to;
          }
        }
      }
    }
  }

  long[] zero() {
    return new long[words];
  }

  /** Adds what one S-box's output becomes to the next state, or takes it out again. */
  void toggle(long[] next, int cell, int output) {
    long[] image = images[cell];
    for (int word = 0; word < next.length; word++) {
      next[word] ^= image[output * words + word];
    }
  }

  /** What the map makes of the S-boxes' outputs. */
  long[] image(long[] outputs) {
    long[] next = zero();
    for (int cell = nextActive(outputs, 0); cell < cells; cell = nextActive(outputs, cell + 1)) {
      toggle(next, cell, value(outputs, cell));
    }
    return next;
  }

  int value(long[] state, int cell) {
    return (int) (state[(cell * width) >>> 6] >>> (cell * width)) & ((1 << width) - 1);
  }

  /** Adds a value to a cell, or takes it out again. */
  void add(long[] state, int cell, int value) {
    state[(cell * width) >>> 6] ^= (long) value << (cell * width);
  }

  /** The first active cell from this one on, or else the number of cells. */
  int nextActive(long[] state, int cell) {
    for (int bit = cell * width; bit >>> 6 < state.length; bit = (bit | 63) + 1) {
      long above = state[bit >>> 6] >>> bit;
      if (above != 0) {
        return (bit + Long.numberOfTrailingZeros(above)) >>> (width == 4 ? 2 : 3);
      }
    }
    return cells;
  }

  int activeCells(long[] state) {
    int active = 0;
    for (long word : state) {
      long any = word | word >>> 1;
      any |= any >>> 2;
      active +=
          Long.bitCount(
              width == 4 ? any & 0x1111111111111111L : (any | any >>> 4) & 0x0101010101010101L);
    }
    return active;
  }

  /** The least weight of this layer for an input. */
  double least(long[] state) {
    double least = 0;
    for (int cell = nextActive(state, 0); cell < cells; cell = nextActive(state, cell + 1)) {
      least += ways[cell].least[value(state, cell)];
    }
    return least;
  }

  /** The outputs that have that weight. */
  long[] lightestOutputs(long[] state) {
    long[] outputs = zero();
    for (int cell = nextActive(state, 0); cell < cells; cell = nextActive(state, cell + 1)) {
      add(outputs, cell, ways[cell].outputs[value(state, cell)][0]);
    }
    return outputs;
  }

  double weight(long[] inputs, long[] outputs) {
    double weight = 0;
    for (int cell = nextActive(inputs, 0); cell < cells; cell = nextActive(inputs, cell + 1)) {
      weight += ways[cell].weight[value(inputs, cell)][value(outputs, cell)];
    }
    return weight;
  }

  /** A bit for each active place. It means something only where there are transitions. */
  int pattern(long[] state) {
    int pattern = 0;
    for (int cell = nextActive(state, 0); cell < cells; cell = nextActive(state, cell + 1)) {
      pattern |= 1 << places[cell];
    }
    return pattern;
  }

  ImmutableIntArray unpack(long[] state) {
    int[] values = new int[cells];
    Arrays.setAll(values, cell -> value(state, cell));
    return ImmutableIntArray.copyOf(values);
  }
}
