package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.Loading;
import dev.widetrail.framework.KeySchedule;

/** SKINNY (Beierle et al., ePrint 2016/660). The key is the whole tweakey. */
enum Skinny implements KeySchedule {
  SCHEDULE;

  private static final int CELLS = 16;

  /** The cells that take the tweakey: the top two rows. */
  private static final int KEYED_CELLS = 8;

  /** The designers' PT. Tweakey cells keep their numbering, along the rows. */
  private static final int[] TWEAKEY_PERMUTATION = {
    9, 15, 8, 13, 10, 14, 12, 11, 0, 1, 2, 3, 4, 5, 6, 7
  };

  static Design design(String name, int blockBits, int keyBits) {
    int extraWords = keyBits / blockBits - 1;
    return Design.builder(name)
        .layer(Layers.named("skinny"))
        .columns(4)
        .sbox(Sboxes.named(blockBits == 64 ? "skinny-4" : "skinny-8"))
        .permutation(Cells.shiftRows(4, 0, -1, -2, -3))
        .rounds(blockBits == 64 ? 32 + 4 * extraWords : 40 + 8 * extraWords)
        .loading(Loading.BY_ROWS)
        .keySchedule(keyBits, SCHEDULE)
        .build();
  }

  /** SKINNY adds its key right after the S-boxes, so each is moved to the end of its round. */
  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int[] tweakey = Cells.split(key, design.cellBits());
    int[][] keys = new int[design.rounds() + 1][];
    keys[0] = new int[CELLS];
    int rc = 0;
    for (int round = 1; round <= design.rounds(); round++) {
      rc = Cells.nextConstant(rc);
      int[] added = new int[CELLS];
      added[0] = rc & 0xf;
      added[1] = rc >>> 4;
      added[2] = 2;
      for (int word = 0; word < tweakey.length; word += CELLS) {
        for (int i = 0; i < KEYED_CELLS; i++) {
          added[i % 4 * 4 + i / 4] ^= tweakey[word + i];
        }
      }
      keys[round] = design.diffuse(round, added);
      tweakey = update(tweakey, design.cellBits());
    }
    return keys;
  }

  private static int[] update(int[] tweakey, int bits) {
    int[] next = new int[tweakey.length];
    for (int word = 0; word < tweakey.length / CELLS; word++) {
      for (int i = 0; i < CELLS; i++) {
        int cell = tweakey[word * CELLS + TWEAKEY_PERMUTATION[i]];
        next[word * CELLS + i] = i < KEYED_CELLS ? lfsr(word, cell, bits) : cell;
      }
    }
    return next;
  }

  /** TK1 (word 0) has no register, TK2 shifts left and TK3 shifts right. */
  private static int lfsr(int word, int x, int bits) {
    int top = bits - 1;
    return switch (word) {
      case 0 -> x;
      case 1 -> ((x << 1) & ((1 << bits) - 1)) | (((x >>> top) ^ (x >>> (bits == 4 ? 2 : 5))) & 1);
      default -> (x >>> 1) | (((x ^ (x >>> (bits == 4 ? 3 : 6))) & 1) << top);
    };
  }

  @Override
  public String toString() {
    return "SKINNY's: constants and tweakey join right after the S-boxes";
  }
}
