package dev.widetrail.analysis.internal.model;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingInt;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns of a linear map that has none of its own, such as a bit permutation: the least
 * groups of cells that it keeps apart.
 */
final class BitBlocks {
  private record Group(BitSet inputs, BitSet outputs) {
    int size() {
      return inputs.cardinality();
    }

    void add(Group other) {
      inputs.or(other.inputs);
      outputs.or(other.outputs);
    }
  }

  private final List<StateMap> maps;
  private final int cells;
  private final int width;
  private final int[][] images;

  BitBlocks(List<StateMap> maps, Design design) {
    this.maps = maps;
    this.cells = design.cells();
    this.width = design.cellBits();
    this.images = new int[design.blockBits()][];
    Arrays.setAll(
        images,
        bit -> {
          int[] state = new int[cells];
          state[bit / width] = 1 << (bit % width);
          return Segment.applyAll(maps, state);
        });
  }

  Segment segment() {
    List<Group> groups = groups();
    List<Group> columns =
        IntStream.rangeClosed(Math.min(2, cells), cells)
            .filter(order -> cells % order == 0)
            .mapToObj(order -> packed(groups, order))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    CellPermutation outputs =
        CellPermutation.of(
            columns.stream().flatMapToInt(column -> column.outputs.stream()).toArray());
    return new Segment(
        ImmutableIntArray.copyOf(columns.stream().flatMapToInt(column -> column.inputs.stream())),
        columns.stream().map(this::layer).collect(toImmutableList()),
        outputs.inverse().sources(),
        ImmutableList.copyOf(maps));
  }

  private List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (int bit = 0; bit < images.length; bit++) {
      Group group = new Group(new BitSet(), new BitSet());
      group.inputs.set(bit / width);
      for (int cell = 0; cell < cells; cell++) {
        group.outputs.set(cell, images[bit][cell] != 0);
      }
      List<Group> met =
          groups.stream()
              .filter(
                  other ->
                      other.inputs.intersects(group.inputs)
                          || other.outputs.intersects(group.outputs))
              .toList();
      groups.removeAll(met);
      met.forEach(group::add);
      groups.add(group);
    }
    groups.sort(comparingInt(group -> -group.size()));
    return groups;
  }

  /** The groups in columns of one order, if the first place that fits each does it. */
  private Optional<List<Group>> packed(List<Group> groups, int order) {
    List<Group> columns =
        Stream.generate(() -> new Group(new BitSet(), new BitSet())).limit(cells / order).toList();
    for (Group group : groups) {
      Optional<Group> room =
          columns.stream().filter(column -> column.size() + group.size() <= order).findFirst();
      if (room.isEmpty()) {
        return Optional.empty();
      }
      room.get().add(group);
    }
    return Optional.of(columns);
  }

  private Layer layer(Group column) {
    int[] in = column.inputs.stream().toArray();
    int[] out = column.outputs.stream().toArray();
    int size = in.length * width;
    return Layer.of(
            Matrix.of(
                Field.GF2,
                size,
                size,
                (i, j) ->
                    images[in[j / width] * width + j % width][out[i / width]] >>> (i % width) & 1))
        .withCellBits(width);
  }
}
