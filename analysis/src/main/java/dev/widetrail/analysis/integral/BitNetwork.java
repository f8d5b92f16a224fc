package dev.widetrail.analysis.integral;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A design's layers of S-boxes and the linear maps between them, bit by bit. For one thread. */
final class BitNetwork {
  final int cells;
  final int cellBits;
  final int bits;
  private final Design design;
  private final Chain chain;

  /**
   * Each layer's S-boxes and the map after them, in turn, as numbers that are equal if they are.
   */
  private final List<Integer> kinds = new ArrayList<>();

  private final Map<Sbox, DivisionTable> tables = new HashMap<>();
  private final Map<Segment, Wiring> wirings = new HashMap<>();

  BitNetwork(Design design) {
    this(design, Chain.of(design));
  }

  private BitNetwork(Design design, Chain chain) {
    this.design = design;
    this.chain = chain;
    cells = design.cells();
    cellBits = design.cellBits();
    bits = design.blockBits();
    Map<Object, Integer> numbers = new HashMap<>();
    for (int i = 0; i < 2 * layers() - 1; i++) {
      Object step = i % 2 == 0 ? sboxes(i / 2) : segment(i / 2);
      kinds.add(numbers.computeIfAbsent(step, unused -> numbers.size()));
    }
  }

  /** The network that decrypts. */
  BitNetwork inverse() {
    Map<Object, Substitution> layers = new HashMap<>();
    Map<Object, Segment> segments = new HashMap<>();
    return new BitNetwork(
        design,
        new Chain(
            List.of(),
            Lists.reverse(chain.sboxes()).stream()
                .map(layer -> layers.computeIfAbsent(layer, unused -> layer.inverse()))
                .toList(),
            Lists.reverse(chain.segments()).stream()
                .map(segment -> segments.computeIfAbsent(segment, unused -> segment.inverse()))
                .toList(),
            List.of()));
  }

  int layers() {
    return chain.sboxes().size();
  }

  Substitution sboxes(int layer) {
    return chain.sboxes().get(layer);
  }

  DivisionTable table(int layer, int cell) {
    return table(sboxes(layer).sbox(cell));
  }

  DivisionTable table(Sbox sbox) {
    return tables.computeIfAbsent(sbox, unused -> new DivisionTable(sbox.table()));
  }

  /** The linear map between a layer of S-boxes and the next. */
  Segment segment(int layer) {
    return chain.segments().get(layer);
  }

  /** That map, bit by bit. */
  Wiring after(int layer) {
    return wirings.computeIfAbsent(
        segment(layer), segment -> new Wiring(segment, design, this::table));
  }

  /** A value that is equal for equal runs of layers. */
  List<Integer> run(int first, int last) {
    return kinds.subList(2 * first, 2 * last + 1);
  }

  /** The first layer of each different run of so many layers. */
  List<Integer> starts(int rounds) {
    Set<List<Integer>> seen = new HashSet<>();
    return IntStream.rangeClosed(0, layers() - rounds)
        .filter(start -> seen.add(run(start, start + rounds - 1)))
        .boxed()
        .toList();
  }
}
