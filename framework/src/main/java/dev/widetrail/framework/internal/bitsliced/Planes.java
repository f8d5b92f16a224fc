package dev.widetrail.framework.internal.bitsliced;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Words;

/**
 * The workspace of a batch. Word p of a state, its plane p, holds bit p of every block, so each
 * gate is one instruction for the whole batch and a permutation, of cells or of bits, costs
 * nothing: it only changes which planes are read and written.
 *
 * <p>From the origin there lie: lane masks, two states that the steps alternate between, the S-box
 * outputs that wait to be mixed, and the compiler's scratch words.
 */
record Planes(Design design, Words words, int waitingBits) {
  /** The {@code long}s in a word. */
  int lanes() {
    return words.lanes();
  }

  /** The bits in a word. */
  int wordBits() {
    return Long.SIZE * lanes();
  }

  /** The blocks that share a {@code long}, each with planes of its own: 1 unless they are small. */
  int packed() {
    return Long.SIZE % design.blockBits() == 0 ? Long.SIZE / design.blockBits() : 1;
  }

  /** The blocks in a batch. */
  int blocks() {
    return wordBits() * packed();
  }

  int blockBytes() {
    return design.blockBits() / 8;
  }

  /** The {@code long}s that a block takes. */
  int blockLongs() {
    return (design.blockBits() + Long.SIZE - 1) / Long.SIZE;
  }

  /** The planes in a state, and so the {@code long}s in a key. */
  int count() {
    return blockLongs() * Long.SIZE;
  }

  /** Plane {@code index} of the state at a parameter. */
  Address plane(int base, int index) {
    return new Address(base, index * lanes());
  }

  Address laneMask(int index) {
    return plane(Address.ORIGIN, index);
  }

  /** The offset of state 0 or 1 from the origin. */
  int state(int index) {
    return (lanes() + index * count()) * lanes();
  }

  Address waiting() {
    return new Address(Address.ORIGIN, state(2));
  }

  int scratch() {
    return state(2) + waitingBits * lanes();
  }
}
