package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;

/** Rijndael (Daemen and Rijmen), of which AES is the part with 128-bit blocks. */
final class Rijndael {
  /**
   * The key expansion of FIPS 197, on words that are as long as the design's columns. W holds the
   * next words, and K the last round key.
   */
  static final Script SCRIPT =
      Script.EMPTY
          .with(
              Section.START,
              """
          word = 8 * rows
          words = key_bits / word
          W = key
          K = bits(block_bits, 0)
          rcon = 0x01
          i = 0
          expand columns times
          state ^= K
          """)
          .with(
              Section.ROUND,
              """
          sbox
          permute
          mix
          expand columns times
          state ^= K
          """)
          .withProcedure(
              "expand",
              """
          K = K <<< word
          K[word - 1..0] = W{0..rows - 1}
          t = W[word - 1..0]
          t = sbox(t <<< 8) ^ bits(word, rcon) << word - 8 if i % words == 0
          t = sbox(t) if words > 6 and i % words == 4
          rcon = rcon << 1 ^ 0x1b * rcon[7] if i % words == 0
          W = W <<< word
          W[word - 1..0] ^= t
          i = i + 1
          """);

  private Rijndael() {}

  static Design design(String name, int blockBits, int keyBits) {
    int columns = blockBits / 32;
    return Design.builder(name)
        .layer(Layers.named("aes"))
        .columns(columns)
        .sbox(Sboxes.named("aes"))
        .permutation(ShiftRows.of(columns, 0, 1, columns < 8 ? 2 : 3, columns < 7 ? 3 : 4))
        .rounds(Math.max(blockBits, keyBits) / 32 + 6)
        .lastRound(LastRound.NO_MIXING)
        .script(SCRIPT)
        .keyBits(Formula.of(keyBits))
        .build();
  }
}
