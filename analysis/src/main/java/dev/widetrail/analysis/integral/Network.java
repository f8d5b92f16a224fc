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

/** A design's layers of S-boxes and the linear maps between them, bit by bit. For one thread. */
final class Network {
  final int cells;
  final int cellBits;
  final int bits;
  private final Design design;
  private final Chain chain;
  private final Map<Sbox, DivisionTable> tables = new HashMap<>();
  private final Map<Segment, Wiring> wirings = new HashMap<>();

  Network(Design design) {
    this(design, Chain.of(design));
  }

  private Network(Design design, Chain chain) {
    this.design = design;
    this.chain = chain;
    cells = design.cells();
    cellBits = design.cellBits();
    bits = design.blockBits();
  }

  /** The network that decrypts. */
  Network inverse() {
    Map<Object, Substitution> layers = new HashMap<>();
    Map<Object, Segment> segments = new HashMap<>();
    return new Network(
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
  Wiring after(int layer) {
    return wirings.computeIfAbsent(
        chain.segments().get(layer), segment -> new Wiring(segment, design, this::table));
  }

  /** The first layer of each different run of so many layers. */
  List<Integer> starts(int rounds) {
    Set<List<?>> seen = new HashSet<>();
    List<Integer> starts = new ArrayList<>();
    for (int start = 0; start + rounds <= layers(); start++) {
      if (seen.add(
          List.of(
              chain.sboxes().subList(start, start + rounds),
              chain.segments().subList(start, start + rounds - 1)))) {
        starts.add(start);
      }
    }
    return starts;
  }
}
