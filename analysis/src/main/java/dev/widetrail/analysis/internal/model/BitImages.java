package dev.widetrail.analysis.internal.model;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear map on the whole state, by the image of each bit. Bit j of cell i is number {@code i *
 * cellBits + j}. The sets must not be changed.
 */
public record BitImages(List<BitSet> images) {
  /** These linear maps, one after another. */
  public static BitImages of(List<StateMap> maps, Design design) {
    int width = design.cellBits();
    List<BitSet> images = new ArrayList<>();
    for (int bit = 0; bit < design.blockBits(); bit++) {
      int[] unit = new int[design.cells()];
      unit[bit / width] = 1 << (bit % width);
      int[] cells = Segment.applyAll(maps, unit);
      BitSet image = new BitSet();
      for (int out = 0; out < design.blockBits(); out++) {
        image.set(out, (cells[out / width] >>> (out % width) & 1) != 0);
      }
      images.add(image);
    }
    return new BitImages(List.copyOf(images));
  }

  public int bits() {
    return images.size();
  }

  public BitSet image(int bit) {
    return images.get(bit);
  }

  public BitSet apply(BitSet state) {
    BitSet image = new BitSet();
    for (int bit = state.nextSetBit(0); bit >= 0; bit = state.nextSetBit(bit + 1)) {
      image.xor(images.get(bit));
    }
    return image;
  }

  /** The map whose image of a bit is the set of bits on which that one depends here. */
  public BitImages transpose() {
    List<BitSet> rows = Stream.generate(BitSet::new).limit(bits()).toList();
    IntStream.range(0, bits())
        .forEach(in -> image(in).stream().forEach(out -> rows.get(out).set(in)));
    return new BitImages(rows);
  }
}
