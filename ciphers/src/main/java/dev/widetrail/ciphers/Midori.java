package dev.widetrail.ciphers;

import com.google.common.base.Suppliers;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.KeySchedule;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Midori (Banik et al., ePrint 2015/1142). */
enum Midori implements KeySchedule {
  SCHEDULE;

  private static final int CELLS = 16;

  /** The designers' constants are the first 19 of these words. */
  private static final Supplier<int[]> CONSTANTS =
      Suppliers.memoize(() -> Pi.fractionWords(Design.MAX_ROUNDS));

  static Design design(String name, int blockBits) {
    List<String> sboxes =
        blockBits == 64
            ? List.of("midori-sb0")
            : List.of("midori-ssb0", "midori-ssb1", "midori-ssb2", "midori-ssb3");
    return Design.builder(name)
        .layer(Layers.named("midori"))
        .columns(4)
        .sboxes(sboxes.stream().map(Sboxes::named).toList())
        .permutation(0, 10, 5, 15, 14, 4, 11, 1, 9, 3, 12, 6, 7, 13, 2, 8)
        .rounds(blockBits == 64 ? 16 : 20)
        .lastRound(LastRound.SBOXES_ONLY)
        .keySchedule(128, SCHEDULE)
        .build();
  }

  /** The key is one state (Midori128) or two, which alternate and whose sum whitens (Midori64). */
  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int[] cells = Cells.split(key, design.cellBits());
    int[] constants = CONSTANTS.get();
    int[][] keys = new int[design.rounds() + 1][];
    keys[0] = new int[CELLS];
    for (int i = 0; i < cells.length; i++) {
      keys[0][i % CELLS] ^= cells[i];
    }
    for (int round = 0; round < design.rounds() - 1; round++) {
      int start = round * CELLS % cells.length;
      int[] roundKey = Arrays.copyOfRange(cells, start, start + CELLS);
      for (int cell = 0; cell < CELLS; cell++) {
        // A word's hex digits are the rows, although cells run down the columns.
        roundKey[cell] ^= (constants[round] >>> (15 - 4 * (cell % 4) - cell / 4)) & 1;
      }
      keys[round + 1] = roundKey;
    }
    keys[design.rounds()] = keys[0].clone();
    return keys;
  }

  @Override
  public String toString() {
    return "Midori's: a whitening key at both ends, and constants from pi";
  }
}
