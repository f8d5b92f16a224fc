package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Numbering;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;

/** SKINNY (Beierle et al., ePrint 2016/660). The key is the whole tweakey. */
final class Skinny {
  /** T holds three words, of which a shorter tweakey leaves the last ones zero. */
  static final Script SCRIPT =
      Script.EMPTY
          .withNumbering(Numbering.BY_ROWS)
          .with(
              Section.START,
              """
          T = bits(3 * block_bits, key) << 3 * block_bits - key_bits
          TK1 = T{0..15}
          TK2 = T{16..31}
          TK3 = T{32..47}
          C = bits(block_bits, 0)
          rc = 0b000000
          """)
          .with(
              Section.ROUND,
              """
          sbox
          rc = rc[4..0] || rc[5] ^ rc[4] ^ 1
          C{0} = rc[3..0]
          C{4} = rc[5..4]
          C{8} = 2
          state ^= C
          state{0..7} ^= (TK1 ^ TK2 ^ TK3){0..7}
          permute
          mix
          TK1 = PT(TK1)
          TK2 = PT(TK2)
          TK3 = PT(TK3)
          TK2{0..7} = LFSR2(TK2{0..7})
          TK3{0..7} = LFSR2^-1(TK3{0..7})
          """)
          .withPart(
              "PT",
              Numbering.BY_ROWS.toOurs(
                  CellPermutation.of(9, 15, 8, 13, 10, 14, 12, 11, 0, 1, 2, 3, 4, 5, 6, 7), 4, 4));

  private Skinny() {}

  static Design design(String name, int blockBits, int keyBits) {
    int cellBits = blockBits / 16;
    Formula lfsr =
        Formula.parse(cellBits == 4 ? "x[2..0] || x[3] ^ x[2]" : "x[6..0] || x[7] ^ x[5]");
    int extraWords = keyBits / blockBits - 1;
    return Design.builder(name)
        .layer(Layers.named("skinny"))
        .columns(4)
        .sbox(Sboxes.named(blockBits == 64 ? "skinny-4" : "skinny-8"))
        .permutation(ShiftRows.of(4, 0, -1, -2, -3))
        .rounds(blockBits == 64 ? 32 + 4 * extraWords : 40 + 8 * extraWords)
        .script(
            SCRIPT.withPart("LFSR2", Substitution.of(Sbox.of(lfsr.table(cellBits, Script.EMPTY)))))
        .keyBits(Formula.of(keyBits))
        .build();
  }
}
