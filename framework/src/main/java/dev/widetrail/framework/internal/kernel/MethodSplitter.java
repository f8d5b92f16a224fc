package dev.widetrail.framework.internal.kernel;

import com.google.common.math.IntMath;
import dev.widetrail.framework.internal.kernel.Instruction.Op;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts an ordered kernel into pieces that the JIT will compile well. A value that crosses a cut
 * passes through a scratch word, and a leaf is loaded just before its first use in each piece.
 */
final class MethodSplitter {
  private final List<Instruction> code;
  private final int scratchOffset;
  private final int lanes;
  private final List<List<Instruction>> pieces = new ArrayList<>();
  private final Map<Integer, Integer> slots = new HashMap<>();
  private final BitSet slotsInUse = new BitSet();
  private int scratchWords;

  MethodSplitter(List<Instruction> code, List<Integer> order, Words words, int scratchOffset) {
    this.code = code;
    this.scratchOffset = scratchOffset;
    this.lanes = words.lanes();
    // A load from bytes is also a conversion, and inlines about as much as two gates.
    int byteLoads =
        (int) code.stream().filter(instruction -> instruction.op() == Op.LOAD_BYTES).count();
    int count =
        IntMath.divide(order.size() + 2 * byteLoads, words.longestMethod(), RoundingMode.CEILING);
    int length = IntMath.divide(order.size(), count, RoundingMode.CEILING);
    int[] lastUse = new int[code.size()];
    for (int time = 0; time < order.size(); time++) {
      for (int operand : code.get(order.get(time)).operands()) {
        lastUse[operand] = time;
      }
    }
    for (int start = 0; start < order.size(); start += length) {
      int end = Math.min(order.size(), start + length);
      pieces.add(piece(order.subList(start, end), lastUse, end));
      slots.forEach((value, slot) -> slotsInUse.set(slot, lastUse[value] >= end));
      slots.keySet().removeIf(value -> lastUse[value] < end);
    }
  }

  List<List<Instruction>> pieces() {
    return pieces;
  }

  int scratchWords() {
    return scratchWords;
  }

  private List<Instruction> piece(List<Integer> order, int[] lastUse, int end) {
    List<Instruction> piece = new ArrayList<>();
    Map<Integer, Integer> local = new HashMap<>();
    for (int value : order) {
      Instruction instruction =
          code.get(value)
              .withOperands(
                  operand -> local.computeIfAbsent(operand, v -> append(piece, fetch(v))));
      int index = append(piece, instruction);
      local.put(value, index);
      if (lastUse[value] >= end) {
        int slot = slotsInUse.nextClearBit(0);
        slotsInUse.set(slot);
        slots.put(value, slot);
        scratchWords = Math.max(scratchWords, slot + 1);
        piece.add(Instruction.at(Op.STORE, index, scratch(slot)));
      }
    }
    return piece;
  }

  private Instruction fetch(int value) {
    Integer slot = slots.get(value);
    return slot == null
        ? code.get(value)
        : Instruction.at(Op.LOAD, Instruction.NONE, scratch(slot));
  }

  private Address scratch(int slot) {
    return new Address(Address.ORIGIN, scratchOffset + slot * lanes);
  }

  private static int append(List<Instruction> piece, Instruction instruction) {
    piece.add(instruction);
    return piece.size() - 1;
  }
}
