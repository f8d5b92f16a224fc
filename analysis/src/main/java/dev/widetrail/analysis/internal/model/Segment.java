package dev.widetrail.analysis.internal.model;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The linear map between two layers of S-boxes, as cells see it: they are gathered into columns,
 * each column has a layer, and they are scattered again.
 *
 * @param gather the cell at each place of the columns
 * @param layers one for each column
 * @param scatter the place that each cell of the next S-boxes comes from
 * @param maps the design's own operations that it stands for
 */
public record Segment(
    ImmutableIntArray gather,
    ImmutableList<Layer> layers,
    ImmutableIntArray scatter,
    ImmutableList<StateMap> maps) {
  static Segment of(List<StateMap> maps, Design design) {
    CellPermutation before = CellPermutation.identity(design.cells());
    CellPermutation after = before;
    Mixing mixing = null;
    for (StateMap map : maps) {
      if (map instanceof CellPermutation move) {
        before = mixing == null ? before.then(move) : before;
        after = mixing == null ? after : after.then(move);
      } else if (map instanceof Mixing first && mixing == null) {
        mixing = first;
      } else {
        return new BitBlocks(maps, design).segment();
      }
    }
    if (mixing == null) {
      mixing =
          new Mixing(
              List.of(
                  Layer.of(
                      Matrix.identity(
                          Field.GF2,
                          design.rows() <= Transitions.MAX_TABLE_ORDER
                              ? design.rows()
                              : IntMath.gcd(design.cells(), 4)))),
              design.cellBits());
    }
    ImmutableList<Layer> layers =
        IntStream.range(0, design.cells() / mixing.order())
            .mapToObj(mixing::layer)
            .collect(toImmutableList());
    return new Segment(before.sources(), layers, after.sources(), ImmutableList.copyOf(maps));
  }

  /** The operations decide the rest, and are quicker to compare. */
  @Override
  public boolean equals(Object other) {
    return this == other || (other instanceof Segment segment && maps.equals(segment.maps));
  }

  @Override
  public int hashCode() {
    return gather.hashCode();
  }

  public int order() {
    return layers.get(0).order();
  }

  public int cells() {
    return gather.length();
  }

  public boolean movesBits() {
    return maps.stream().anyMatch(BitPermutation.class::isInstance);
  }

  /** Whether it does more than move whole cells. */
  public boolean spreads() {
    return !maps.stream().allMatch(CellPermutation.class::isInstance);
  }

  /** A new state: this one after the design's own operations. */
  public int[] apply(int[] cells) {
    return applyAll(maps, cells);
  }

  static int[] applyAll(List<StateMap> maps, int[] cells) {
    int[] state = cells;
    for (StateMap map : maps) {
      state = map.apply(state);
    }
    return state;
  }

  public Segment inverse() {
    IdentityHashMap<Layer, Layer> inverses = new IdentityHashMap<>();
    return new Segment(
        new CellPermutation(scatter).inverse().sources(),
        layers.stream()
            .map(layer -> inverses.computeIfAbsent(layer, Layer::inverse))
            .collect(toImmutableList()),
        new CellPermutation(gather).inverse().sources(),
        maps.reverse().stream().map(StateMap::inverse).collect(toImmutableList()));
  }

  /** For each cell after it, the cells before it on which that one depends. */
  public BitSet[] feeding() {
    BitSet[] ofPlace = Stream.generate(BitSet::new).limit(cells()).toArray(BitSet[]::new);
    for (int top = 0; top < cells(); top += order()) {
      Layer layer = layers.get(top / order());
      for (int out = 0; out < layer.matrix().rows(); out++) {
        for (int in = 0; in < layer.matrix().rows(); in++) {
          if (layer.matrix().get(out, in) != 0) {
            ofPlace[top + out / layer.cellBits()].set(gather.get(top + in / layer.cellBits()));
          }
        }
      }
    }
    return scatter.stream().mapToObj(place -> ofPlace[place]).toArray(BitSet[]::new);
  }
}
