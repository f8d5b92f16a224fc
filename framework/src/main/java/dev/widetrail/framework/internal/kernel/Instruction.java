package dev.widetrail.framework.internal.kernel;

import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * One operation on words. Its operands are the indices of earlier instructions, or {@link #NONE}.
 *
 * @param base the parameter of an address
 * @param constant the offset of an address, a shift distance, or a word
 */
record Instruction(Instruction.Op op, int left, int right, int base, long constant) {
  static final int NONE = -1;

  enum Op {
    LOAD,
    LOAD_BYTES,
    /** One {@code long} of the keys, in every lane. */
    LOAD_KEY,
    /** The constant, in every lane. */
    CONSTANT,
    XOR,
    AND,
    OR,
    AND_NOT,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    STORE,
    STORE_BYTES
  }

  static Instruction at(Op op, int value, Address address) {
    return new Instruction(op, value, NONE, address.base(), address.offset());
  }

  /** Whether it has no operands, and so can simply be repeated where it is needed again. */
  boolean isLeaf() {
    return left == NONE;
  }

  boolean isStore() {
    return op == Op.STORE || op == Op.STORE_BYTES;
  }

  /** A load from the same array and base at another offset, if this touches memory at all. */
  Optional<Instruction> asLoadAt(long offset) {
    Optional<Op> load =
        switch (op) {
          case LOAD, STORE -> Optional.of(Op.LOAD);
          case LOAD_BYTES, STORE_BYTES -> Optional.of(Op.LOAD_BYTES);
          case LOAD_KEY -> Optional.of(Op.LOAD_KEY);
          default -> Optional.empty();
        };
    return load.map(kind -> new Instruction(kind, NONE, NONE, base, offset));
  }

  /** The distinct operands. */
  int[] operands() {
    if (isLeaf()) {
      return new int[0];
    }
    return right == NONE || right == left ? new int[] {left} : new int[] {left, right};
  }

  /**
   * Of two gates that feed a third, C2 merges the right one into a three-input instruction. That
   * saves an instruction only if nothing else needs the merged gate.
   */
  Instruction withLessUsedOnTheRight(int[] uses) {
    boolean commutes = op == Op.XOR || op == Op.AND || op == Op.OR;
    return commutes && uses[left] < uses[right]
        ? new Instruction(op, /* left= */ right, /* right= */ left, base, constant)
        : this;
  }

  Instruction withOperands(IntUnaryOperator renumber) {
    int newLeft = left == NONE ? NONE : renumber.applyAsInt(left);
    int newRight = right == NONE ? NONE : renumber.applyAsInt(right);
    return new Instruction(op, newLeft, newRight, base, constant);
  }

  // A record's own two methods go through method handles, which are slow until compiled, and a new
  // JVM calls these thousands of times before its first block.

  @Override
  public boolean equals(Object other) {
    return other instanceof Instruction that
        && op == that.op
        && left == that.left
        && right == that.right
        && base == that.base
        && constant == that.constant;
  }

  @Override
  public int hashCode() {
    return (((op.hashCode() * 31 + left) * 8191 + right) * 31 + base) * 31
        + Long.hashCode(constant);
  }
}
