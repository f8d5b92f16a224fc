package dev.widetrail.framework.internal.verilog;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import dev.widetrail.framework.Design;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Verilog expressions that only select and join bits. */
final class Wires {
  /** Tools limit the length of a token. */
  private static final int LONGEST_LITERAL = 1024;

  private Wires() {}

  /** The range in a declaration. */
  static String range(int width) {
    return "[" + (width - 1) + ":0]";
  }

  static String slice(String bus, int lowest, int width) {
    return bus + "[" + (width == 1 ? "" : (lowest + width - 1) + ":") + lowest + "]";
  }

  static String literal(int width, BigInteger value) {
    List<String> parts = new ArrayList<>();
    for (int lowest = 0; lowest < width; lowest += LONGEST_LITERAL) {
      int bits = Math.min(LONGEST_LITERAL, width - lowest);
      BigInteger part = value.shiftRight(lowest).mod(BigInteger.ONE.shiftLeft(bits));
      parts.add(bits + "'h" + part.toString(16));
    }
    return join(parts);
  }

  /** The value whose bit i is bit {@code source(i)} of a bus. */
  static String select(String bus, int width, IntUnaryOperator source) {
    List<String> runs = new ArrayList<>();
    int first = 0;
    for (int bit = 1; bit <= width; bit++) {
      if (bit == width || source.applyAsInt(bit) != source.applyAsInt(bit - 1) + 1) {
        runs.add(slice(bus, source.applyAsInt(first), bit - first));
        first = bit;
      }
    }
    return join(runs);
  }

  /** Parts, given from the least significant on. */
  static String join(List<String> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : Lists.partition(Lists.reverse(parts), 6).stream()
            .map(line -> String.join(", ", line))
            .collect(joining(",\n      ", "{", "}"));
  }

  /** The state that holds a block which lies in a bus, first byte highest, from some bit on. */
  static String toState(Design design, String bus, int lowest) {
    return select(bus, design.blockBits(), bit -> lowest + inBlock(design, bit));
  }

  /** The block that a state holds. */
  static String toBlock(Design design, String state) {
    int[] sources = new int[design.blockBits()];
    for (int bit = 0; bit < sources.length; bit++) {
      sources[inBlock(design, bit)] = bit;
    }
    return select(state, sources.length, bit -> sources[bit]);
  }

  private static int inBlock(Design design, int stateBit) {
    if (design.blockBits() % 8 != 0) {
      return stateBit; // Such a block has no bytes. It is synthesised, but never exported.
    }
    int offset = design.bitOffset(stateBit / design.cellBits()) + stateBit % design.cellBits();
    return design.blockBits() - 8 - offset / 8 * 8 + offset % 8;
  }
}
