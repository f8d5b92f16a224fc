package dev.widetrail.ciphers;

import com.google.common.math.IntMath;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.Loading;
import dev.widetrail.framework.KeySchedule;
import java.math.RoundingMode;

/** LED (Guo, Peyrin, Poschmann and Robshaw), in the revised version of ePrint 2012/600. */
enum Led implements KeySchedule {
  SCHEDULE;

  private static final int ROUNDS_PER_STEP = 4;

  static Design design(String name, int keyBits) {
    return Design.builder(name)
        .layer(Layers.named("led"))
        .columns(4)
        .sbox(Sboxes.named("present"))
        .permutation(Cells.shiftRows(4, 0, 1, 2, 3))
        .rounds(keyBits == 64 ? 32 : 48)
        .loading(Loading.BY_ROWS)
        .keySchedule(keyBits, SCHEDULE)
        .build();
  }

  /** LED adds key and constants at the start of a round, which is the end of the one before. */
  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int[] nibbles = Cells.split(key, 4);
    int rounds = design.rounds();
    int[][] keys = new int[rounds + 1][];
    int rc = 0;
    for (int round = 0; round < rounds; round++) {
      keys[round] =
          round % ROUNDS_PER_STEP == 0
              ? subkey(design, nibbles, round / ROUNDS_PER_STEP)
              : new int[design.cells()];
      rc = Cells.nextConstant(rc);
      addConstants(design, rc, keys[round]);
    }
    int steps = IntMath.divide(rounds, ROUNDS_PER_STEP, RoundingMode.CEILING);
    keys[rounds] = subkey(design, nibbles, steps);
    return keys;
  }

  /** The key, repeated without end, fills one subkey after another along the rows. */
  private static int[] subkey(Design design, int[] nibbles, int number) {
    int[] subkey = new int[design.cells()];
    for (int i = 0; i < subkey.length; i++) {
      int cell = i % design.columns() * design.rows() + i / design.columns();
      subkey[cell] = nibbles[(number * subkey.length + i) % nibbles.length];
    }
    return subkey;
  }

  private static void addConstants(Design design, int rc, int[] cells) {
    int rows = design.rows();
    for (int row = 0; row < rows; row++) {
      cells[row] ^= row ^ ((design.keyBits() >>> (row < rows / 2 ? 4 : 0)) & 0xf);
      cells[rows + row] ^= row % 2 == 0 ? rc >>> 3 : rc & 7;
    }
  }

  @Override
  public String toString() {
    return "LED's: constants in every round, the key in every fourth and at the end";
  }
}
