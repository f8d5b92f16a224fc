package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import java.util.List;

/** Midori (Banik et al., ePrint 2015/1142). */
final class Midori {
  /**
   * The key is one state (Midori128) or two, which alternate and whose sum whitens (Midori64). A
   * constant's hex digits are the rows.
   */
  static final Script SCRIPT =
      Script.EMPTY
          .with(
              Section.START,
              """
          K = key
          W = key(0)
          W ^= key(1) if key_bits > block_bits
          C = bits(block_bits, 0)
          state ^= W
          """)
          .with(
              Section.ROUND,
              """
          sbox
          permute
          mix
          beta = pi(r - 1, 16)[15, 11, 7, 3, 14, 10, 6, 2, 13, 9, 5, 1, 12, 8, 4, 0]
          C[0..15 * cell_bits by cell_bits] = beta
          state ^= K{0..15} ^ C unless last
          state ^= W if last
          K = K <<< block_bits
          """);

  private Midori() {}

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
        .script(SCRIPT)
        .keyBits(Formula.of(128))
        .build();
  }
}
