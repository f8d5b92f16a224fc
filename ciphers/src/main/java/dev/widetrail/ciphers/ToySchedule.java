package dev.widetrail.ciphers;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.KeySchedule;

/** Round key r is the key XOR r, where r is a big-endian number cut to the width of the block. */
enum ToySchedule implements KeySchedule {
  INSTANCE;

  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int bits = design.cellBits();
    int[] cells = Cells.split(key, bits);
    int[][] keys = new int[design.rounds() + 1][design.cells()];
    for (int round = 0; round < keys.length; round++) {
      int rest = round;
      for (int cell = design.cells() - 1; cell >= 0; cell--) {
        keys[round][cell] = cells[cell % cells.length] ^ (rest & ((1 << bits) - 1));
        rest >>>= bits;
      }
    }
    return keys;
  }
}
