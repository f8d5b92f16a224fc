package dev.widetrail.framework.internal.kernel;

import static dev.widetrail.framework.internal.kernel.Instruction.NONE;

import dev.widetrail.framework.internal.kernel.Instruction.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A straight-line program under construction. Each method returns the number of the value that it
 * makes. The compiler reorders freely, so a kernel must not store where it loads.
 */
public final class Kernel {
  private final String name;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> known = new HashMap<>();

  /** Starts a kernel that profilers will show under {@code name}. */
  public Kernel(String name) {
    this.name = name;
  }

  public int load(Address address) {
    return add(Instruction.at(Op.LOAD, NONE, address));
  }

  /** A word from the caller's bytes, little-endian. */
  public int loadBytes(Address address) {
    return add(Instruction.at(Op.LOAD_BYTES, NONE, address));
  }

  /** The {@code long} at {@code offset} past the {@link Address#KEY} parameter, in every lane. */
  public int key(int offset) {
    return add(Instruction.at(Op.LOAD_KEY, NONE, new Address(Address.KEY, offset)));
  }

  public int constant(long word) {
    return add(new Instruction(Op.CONSTANT, NONE, NONE, 0, word));
  }

  public int xor(int left, int right) {
    return add(new Instruction(Op.XOR, left, right, 0, 0));
  }

  public int and(int left, int right) {
    return add(new Instruction(Op.AND, left, right, 0, 0));
  }

  public int or(int left, int right) {
    return add(new Instruction(Op.OR, left, right, 0, 0));
  }

  /** {@code left & ~right}. */
  public int andNot(int left, int right) {
    return add(new Instruction(Op.AND_NOT, left, right, 0, 0));
  }

  /**
   * The bits of {@code chosen} where {@code mask} is set, and of {@code other} elsewhere. C2 makes
   * one instruction of it only if {@code other} does not come from a gate.
   */
  public int select(int mask, int chosen, int other) {
    return xor(and(xor(chosen, other), mask), other);
  }

  /** Shifts each 64-bit lane to the left, or to the right if {@code distance} is negative. */
  public int shift(int value, int distance) {
    Op op = distance > 0 ? Op.SHIFT_LEFT : Op.SHIFT_RIGHT;
    return distance == 0 ? value : add(new Instruction(op, value, NONE, 0, Math.abs(distance)));
  }

  public void store(Address address, int value) {
    add(Instruction.at(Op.STORE, value, address));
  }

  public void storeBytes(Address address, int value) {
    add(Instruction.at(Op.STORE_BYTES, value, address));
  }

  String name() {
    return name;
  }

  List<Instruction> instructions() {
    return instructions;
  }

  private int add(Instruction instruction) {
    return known.computeIfAbsent(
        instruction,
        fresh -> {
          instructions.add(fresh);
          return instructions.size() - 1;
        });
  }
}
