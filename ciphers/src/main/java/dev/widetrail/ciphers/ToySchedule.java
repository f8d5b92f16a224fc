package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.KeySchedule;

/** Round key r is the key XOR r, where r is a big-endian number cut to the width of the block. */
enum ToySchedule implements KeySchedule {
  INSTANCE;

  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    checkArgument(
        design.keyBits() == design.blockBits(),
        "the key of %s must be as long as its block, but the layer gives a %s-bit key and the"
            + " S-box a %s-bit block; use a layer and an S-box of one width",
        design.name(),
        design.keyBits(),
        design.blockBits());
    int bits = design.cellBits();
    int[] cells = Cells.split(key, bits);
    int[][] keys = new int[design.rounds() + 1][design.cells()];
    for (int round = 0; round < keys.length; round++) {
      int rest = round;
      for (int cell = design.cells() - 1; cell >= 0; cell--) {
        keys[round][cell] = cells[cell] ^ (rest & ((1 << bits) - 1));
        rest >>>= bits;
      }
    }
    return keys;
  }

  @Override
  public String toString() {
    return "round key r is the key XOR r";
  }
}
