package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Numbering;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;

/** LED (Guo, Peyrin, Poschmann and Robshaw), in the revised version of ePrint 2012/600. */
final class Led {
  /** The key, repeated without end, fills one subkey after another. */
  static final Script SCRIPT =
      Script.EMPTY
          .withNumbering(Numbering.BY_ROWS)
          .with(
              Section.START,
              """
          K = key
          rc = 0b000000
          """)
          .with(
              Section.ROUND,
              """
          state ^= K{0..cells - 1} if r % 4 == 1
          K = K <<< block_bits if r % 4 == 1
          rc = rc[4..0] || rc[5] ^ rc[4] ^ 1
          C = bits(block_bits, 0)
          row = 0
          constants rows times
          state ^= C
          sbox
          permute
          mix
          """)
          .with(Section.FINISH, "state ^= K{0..cells - 1}")
          .withProcedure(
              "constants",
              """
          C{row * columns} = bits(4, row ^ key_bits >> 4 * (row < rows / 2))
          C{row * columns + 1} = bits(3, rc >> 3 * (row % 2 == 0))
          row = row + 1
          """);

  private Led() {}

  static Design design(String name, int keyBits) {
    return Design.builder(name)
        .layer(Layers.named("led"))
        .columns(4)
        .sbox(Sboxes.named("present"))
        .permutation(ShiftRows.of(4, 0, 1, 2, 3))
        .rounds(keyBits == 64 ? 32 : 48)
        .script(SCRIPT)
        .keyBits(Formula.of(keyBits))
        .build();
  }
}
