package dev.widetrail.framework.internal.bitsliced;

import static dev.widetrail.framework.internal.kernel.Address.FROM;
import static dev.widetrail.framework.internal.kernel.Address.TO;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Call;
import dev.widetrail.framework.internal.kernel.Compiler;
import dev.widetrail.framework.internal.kernel.Kernel;
import dev.widetrail.framework.internal.kernel.Routine;
import dev.widetrail.framework.internal.kernel.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The same circuits on one block, for modes that never batch. Word b holds bit b of every cell, so
 * a step runs each S-box's circuit once for all cells, and the layer's once for all columns.
 */
final class SingleBlock {
  private final Circuits circuits;
  private final int width;
  private final int[] bitOffsets;
  private final Routine[] steps;
  private final int workspace;

  SingleBlock(Circuits circuits) {
    Design design = circuits.design();
    this.circuits = circuits;
    this.width = design.cellBits();
    this.bitOffsets = IntStream.range(0, design.cells()).map(design::bitOffset).toArray();
    Compiler compiler = new Compiler(Words.longs(), 2 * width);
    this.steps = circuits.routines(step -> compiler.routine(List.of(call(step))));
    this.workspace = compiler.workspace();
  }

  static boolean fits(Design design) {
    return design.cells() <= Long.SIZE;
  }

  private Call call(Step step) {
    Kernel kernel = new Kernel("step");
    int[] state =
        IntStream.range(0, width).map(bit -> kernel.load(new Address(FROM, bit))).toArray();
    int[][] rows = new int[circuits.design().rows()][];
    Arrays.setAll(rows, row -> substituteRow(kernel, step, state, row));
    int[][] mixed = circuits.mix(kernel, step, rows);
    for (int bit = 0; bit < width; bit++) {
      int word = kernel.key(bit);
      for (int row = 0; row < rows.length; row++) {
        word = kernel.xor(word, kernel.shift(mixed[row][bit], row));
      }
      kernel.store(new Address(TO, bit), word);
    }
    return new Call(kernel, new Address(TO, 0), 0, new Address(FROM, 0));
  }

  /** A row after the S-boxes and the permutation, with each cell moved up to its column's top. */
  private int[] substituteRow(Kernel kernel, Step step, int[] state, int row) {
    // Cells with the same S-box and the same way to go move together, under one mask.
    record Move(List<Integer> bits, int distance) {}
    Map<Move, Long> masks = new LinkedHashMap<>();
    for (int cell = row; cell < bitOffsets.length; cell += circuits.design().rows()) {
      List<Integer> bits =
          IntStream.of(circuits.substitute(kernel, step, cell, state)).boxed().toList();
      int top = cell - row;
      masks.merge(new Move(bits, top - step.sources().get(cell)), 1L << top, (a, b) -> a | b);
    }
    int[] moved = new int[width];
    Arrays.setAll(
        moved,
        bit ->
            masks.entrySet().stream()
                .mapToInt(
                    move ->
                        kernel.and(
                            kernel.shift(move.getKey().bits().get(bit), move.getKey().distance()),
                            kernel.constant(move.getValue())))
                .reduce(kernel::or)
                .orElseThrow());
    return moved;
  }

  /** The code with its keys and its workspace, for one thread. */
  final class Worker {
    private final long[] keys;
    private final long[] state = new long[workspace];

    Worker(int[][] cellKeys) {
      this.keys = new long[cellKeys.length * width];
      for (int key = 0; key < cellKeys.length; key++) {
        for (int cell = 0; cell < bitOffsets.length; cell++) {
          spread(circuits.keyCell(cellKeys, key, cell), cell, keys, key * width);
        }
      }
    }

    void run(byte[] in, int inOffset, byte[] out, int outOffset) {
      System.arraycopy(keys, 0, state, 0, width);
      for (int cell = 0; cell < bitOffsets.length; cell++) {
        spread(in[inOffset + (bitOffsets[cell] >> 3)] >> (bitOffsets[cell] & 7), cell, state, 0);
      }
      int from = 0;
      for (int i = 0; i < steps.length; i++, from = width - from) {
        steps[i].run(state, keys, in, 0, width - from, (i + 1) * width, from);
      }
      Arrays.fill(out, outOffset, outOffset + bitOffsets.length * width / 8, (byte) 0);
      for (int cell = 0; cell < bitOffsets.length; cell++) {
        int value = 0;
        for (int bit = 0; bit < width; bit++) {
          value |= (int) ((state[from + bit] >>> cell) & 1) << bit;
        }
        out[outOffset + (bitOffsets[cell] >> 3)] |= (byte) (value << (bitOffsets[cell] & 7));
      }
    }

    private void spread(long value, int cell, long[] words, int offset) {
      for (int bit = 0; bit < width; bit++) {
        words[offset + bit] ^= ((value >>> bit) & 1) << cell;
      }
    }
  }
}
