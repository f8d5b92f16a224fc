package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.internal.Bijections;
import java.util.List;

/** The sizes that a design may have, and how its layer and S-boxes must fit its cells. */
final class DesignLimits {
  private DesignLimits() {}

  static void check(Design design) {
    int rounds = design.rounds();
    int columns = design.columns();
    int keyBits = design.keyBits();
    Layer layer = design.layer();
    List<Sbox> sboxes = design.sboxes();
    checkArgument(
        rounds >= 1 && rounds <= Design.MAX_ROUNDS,
        "rounds must be 1 to %s, not %s",
        Design.MAX_ROUNDS,
        rounds);
    checkArgument(columns >= 1, "a state needs at least one column, not %s", columns);
    checkArgument(keyBits >= 0, "a key cannot have %s bits", keyBits);
    checkArgument(
        design.cellBits() == 4 || design.cellBits() == 8,
        "an S-box must have 4 or 8 bits, not %s",
        design.cellBits());
    checkArgument(
        layer.field().isBinary(),
        "the layer '%s' is over %s, but a cipher's cells are bits and need a field GF(2^r)",
        layer.name(),
        layer.field());
    checkArgument(
        layer.fits(design.cellBits()),
        "the layer '%s' acts on %s-bit values, which do not fit the %s-bit cells of %s",
        layer.name(),
        layer.width(),
        design.cellBits(),
        design.name());
    long bits = (long) design.rows() * columns * design.cellBits();
    checkArgument(
        bits <= Design.MAX_BLOCK_BITS,
        "a block of %s bits is past the limit, %s",
        bits,
        Design.MAX_BLOCK_BITS);
    checkArgument(
        design.cells() % sboxes.size() == 0,
        "%s S-boxes cannot repeat over %s cells",
        sboxes.size(),
        design.cells());
    for (Sbox sbox : sboxes) {
      checkArgument(sbox.bits() == design.cellBits(), "all S-boxes must have the same width");
      Bijections.invert(sbox.table(), "S-box");
    }
  }
}
