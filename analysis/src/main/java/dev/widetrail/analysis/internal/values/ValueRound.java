package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingDouble;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Mixing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One layer of S-boxes and the linear map after it, as tables for one kind of trail. States are
 * packed into {@code long}s.
 */
final class ValueRound {
  /** A way through an S-box, and what it costs. */
  record Way(int input, int output, double weight) {}

  /** An S-box's ways, lightest first: from each input, and the best one to each output. */
  record Ways(List<List<Way>> from, List<Way> toEach) {
    static Ways of(Sbox sbox, Propagation kind, DoubleUnaryOperator weightOfChance) {
      SboxProperties properties = SboxProperties.of(sbox);
      int[][] table =
          kind == Propagation.DIFFERENTIAL
              ? properties.differenceTable()
              : properties.linearTable();
      List<Way> all = new ArrayList<>();
      for (int in = 1; in < table.length; in++) {
        for (int out = 1; out < table.length; out++) {
          double share = (double) table[in][out] / table.length;
          if (share != 0) {
            all.add(
                new Way(
                    in,
                    out,
                    weightOfChance.applyAsDouble(
                        kind == Propagation.DIFFERENTIAL ? share : 4 * share * share)));
          }
        }
      }
      all.sort(
          comparingDouble(Way::weight).thenComparingInt(way -> Integer.bitCount(way.output())));
      Set<Integer> reached = new HashSet<>();
      return new Ways(
          IntStream.range(0, table.length)
              .mapToObj(in -> all.stream().filter(way -> way.input() == in).toList())
              .toList(),
          all.stream().filter(way -> reached.add(way.output())).toList());
    }
  }

  final List<Ways> ways;
  final double lightest;

  /**
   * Whether the map only moves bits, so that no later cell can undo what an earlier one made
   * active.
   */
  final boolean onlyMoves;

  private final int width;
  private final long[][][] images;

  /** The last layer of a design has no segment. */
  ValueRound(List<Ways> ways, Optional<Segment> segment, Propagation kind, int width) {
    this.ways = ways;
    this.width = width;
    this.lightest =
        ways.stream().mapToDouble(each -> each.toEach().get(0).weight()).min().orElseThrow();
    this.onlyMoves =
        segment.stream().flatMap(map -> map.maps().stream()).noneMatch(Mixing.class::isInstance);
    int bits = ways.size() * width;
    this.images = new long[ways.size()][1 << width][(bits + 63) / 64];
    // Masks move by the inverse transpose.
    boolean forwards = kind == Propagation.DIFFERENTIAL;
    Optional<Segment> map = forwards ? segment : segment.map(Segment::inverse);
    for (int in = 0; in < bits && map.isPresent(); in++) {
      int[] unit = new int[ways.size()];
      unit[in / width] = 1 << (in % width);
      int[] image = map.get().apply(unit);
      for (int out = 0; out < bits; out++) {
        int from = forwards ? in : out;
        int to = forwards ? out : in;
        for (int value = 0;
            value < 1 << width && (image[out / width] >>> (out % width) & 1) != 0;
            value++) {
          images[from / width][value][to / 64] ^= (long) (value >>> (from % width) & 1) << to;
        }
      }
    }
  }

  long[] zero() {
    return new long[images[0][0].length];
  }

  /** Adds what one S-box's output becomes to the next state, or takes it out again. */
  void toggle(long[] next, int cell, int output) {
    long[] image = images[cell][output];
    for (int word = 0; word < next.length; word++) {
      next[word] ^= image[word];
    }
  }

  int value(long[] state, int cell) {
    return (int) (state[cell * width / 64] >>> (cell * width)) & ((1 << width) - 1);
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
}
