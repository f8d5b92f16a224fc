package dev.widetrail.analysis.integral;

import com.google.common.primitives.Ints;
import dev.widetrail.analysis.internal.model.BitImages;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A linear map between two layers of S-boxes, split into the least blocks of bits. */
final class Wiring {
  /** Bits that mix only with each other. A small block has a table, and a large one none. */
  record Block(List<Integer> inputs, List<Integer> outputs, @Nullable DivisionTable table) {}

  /** For each input bit, the output bits that depend on it. */
  final BitImages targets;

  /** For each output bit, the input bits on which it depends. */
  final BitImages sources;

  /** For each output bit, the input bits that depend on it when the map is undone. */
  final BitImages inverse;

  final List<Block> blocks = new ArrayList<>();

  Wiring(Segment segment, Design design, Function<Sbox, DivisionTable> tables) {
    targets = BitImages.of(segment.maps(), design);
    sources = targets.transpose();
    inverse = BitImages.of(segment.inverse().maps(), design);

    BitSet placed = new BitSet();
    for (int first = 0; first < targets.bits(); first = placed.nextClearBit(first)) {
      BitSet inputs = new BitSet();
      inputs.set(first);
      for (int known = 0; known < inputs.cardinality(); ) {
        known = inputs.cardinality();
        inputs = union(sources, union(targets, inputs));
      }
      placed.or(inputs);
      int[] in = inputs.stream().toArray();
      int[] out = union(targets, inputs).stream().toArray();
      boolean small = in.length > 1 && in.length <= DivisionTable.MAX_BITS;
      blocks.add(
          new Block(
              Ints.asList(in), Ints.asList(out), small ? tables.apply(tabulate(in, out)) : null));
    }
  }

  private static BitSet union(BitImages map, BitSet bits) {
    BitSet union = new BitSet();
    bits.stream().forEach(bit -> union.or(map.image(bit)));
    return union;
  }

  private Sbox tabulate(int[] inputs, int[] outputs) {
    int[] table = new int[1 << inputs.length];
    for (int x = 1; x < table.length; x++) {
      BitSet image = targets.image(inputs[Integer.numberOfTrailingZeros(x)]);
      table[x] = table[x & (x - 1)];
      for (int out = 0; out < outputs.length; out++) {
        table[x] ^= image.get(outputs[out]) ? 1 << out : 0;
      }
    }
    return Sbox.of(table);
  }
}
