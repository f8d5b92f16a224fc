package dev.widetrail.framework.internal.bitsliced;

import static dev.widetrail.framework.internal.kernel.Address.FROM;
import static dev.widetrail.framework.internal.kernel.Address.TO;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Call;
import dev.widetrail.framework.internal.kernel.Compiler;
import dev.widetrail.framework.internal.kernel.Kernel;
import dev.widetrail.framework.internal.kernel.Routine;
import dev.widetrail.framework.internal.kernel.Words;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.Mixing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    Mixing mixing = step.mixing();
    int order = mixing == null ? 1 : mixing.order();
    int[][] substituted = new int[bitOffsets.length][];
    Arrays.setAll(substituted, cell -> circuits.substitute(kernel, step, cell, state));
    // Each row has words of its own, in which every cell is moved up to its column's top.
    int[][] rows = new int[order][width];
    for (int place = 0; place < order * width; place++) {
      Moves moves = new Moves(kernel);
      for (int top = 0; top < bitOffsets.length; top += order) {
        int from = source(step.gather(), top * width + place);
        moves.add(substituted[from / width][from % width], step.sources().get(from / width), top);
      }
      rows[place / width][place % width] = moves.sum();
    }
    Map<Layer, int[][]> mixed = new HashMap<>();
    for (int bit = 0; bit < width; bit++) {
      Moves moves = new Moves(kernel);
      for (int cell = 0; cell < bitOffsets.length; cell++) {
        int from = source(step.scatter(), cell * width + bit);
        int row = from / width % order;
        int[][] column =
            mixing == null
                ? rows
                : mixed.computeIfAbsent(
                    mixing.layer(from / width / order), layer -> circuits.mix(kernel, layer, rows));
        moves.add(column[row][from % width], from / width - row, cell);
      }
      kernel.store(
          new Address(TO, bit),
          kernel.xor(kernel.key(bit), moves.sumOfWordsThatHoldOnly(bitOffsets.length / order)));
    }
    return new Call(kernel, new Address(TO, 0), 0, new Address(FROM, 0));
  }

  private static int source(@Nullable BitPermutation move, int bit) {
    return move == null ? bit : move.sources().get(bit);
  }

  /**
   * Single bits on their way into one word. Those of one word with the same way to go move
   * together, under one mask.
   */
  private static final class Moves {
    private record Way(int word, int distance) {}

    private final Kernel kernel;
    private final Map<Way, Long> masks = new LinkedHashMap<>();

    Moves(Kernel kernel) {
      this.kernel = kernel;
    }

    void add(int word, int from, int to) {
      masks.merge(new Way(word, to - from), 1L << to, (a, b) -> a | b);
    }

    int sum() {
      return sumOfWordsThatHoldOnly(Long.SIZE + 1);
    }

    /** A word whose bits all go the same way needs no mask, if it is zero elsewhere. */
    int sumOfWordsThatHoldOnly(int bits) {
      return masks.entrySet().stream()
          .mapToInt(
              move -> {
                int shifted = kernel.shift(move.getKey().word(), move.getKey().distance());
                return Long.bitCount(move.getValue()) == bits
                    ? shifted
                    : kernel.and(shifted, kernel.constant(move.getValue()));
              })
          .reduce(kernel::xor)
          .orElseThrow();
    }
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
