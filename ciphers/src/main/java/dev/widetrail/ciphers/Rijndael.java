package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.KeySchedule;
import java.util.Arrays;

/** Rijndael (Daemen and Rijmen), of which AES is the part with 128-bit blocks. */
enum Rijndael implements KeySchedule {
  SCHEDULE;

  static Design design(String name, int blockBits, int keyBits) {
    int columns = blockBits / 32;
    return Design.builder(name)
        .layer(Layers.named("aes"))
        .columns(columns)
        .sbox(Sboxes.named("aes"))
        .permutation(Cells.shiftRows(columns, 0, 1, columns < 8 ? 2 : 3, columns < 7 ? 3 : 4))
        .rounds(Math.max(blockBits, keyBits) / 32 + 6)
        .lastRound(LastRound.NO_MIXING)
        .keySchedule(keyBits, SCHEDULE)
        .build();
  }

  /** The key expansion of FIPS 197, on words that are as long as the design's columns. */
  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int rows = design.rows();
    int cells = design.cells();
    int keyWords = key.length / rows;
    int[] expanded =
        Arrays.copyOf(Cells.split(key, 8), Math.max(key.length, cells * (design.rounds() + 1)));
    int rcon = 1;
    for (int word = keyWords; word * rows < expanded.length; word++) {
      int top = word * rows;
      boolean rotates = word % keyWords == 0;
      boolean substitutes = rotates || (keyWords > 6 && word % keyWords == 4);
      for (int row = 0; row < rows; row++) {
        int previous = expanded[top - rows + (rotates ? (row + 1) % rows : row)];
        expanded[top + row] =
            expanded[top + row - key.length]
                ^ (substitutes ? design.sbox(row).apply(previous) : previous);
      }
      if (rotates) {
        expanded[top] ^= rcon;
        rcon = (rcon << 1) ^ (rcon < 0x80 ? 0 : 0x11b);
      }
    }
    int[][] keys = new int[design.rounds() + 1][];
    Arrays.setAll(keys, round -> Arrays.copyOfRange(expanded, round * cells, (round + 1) * cells));
    return keys;
  }

  @Override
  public String toString() {
    return "Rijndael's, with the design's S-box";
  }
}
