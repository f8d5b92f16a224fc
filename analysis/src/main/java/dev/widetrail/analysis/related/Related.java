package dev.widetrail.analysis.related;

import dev.widetrail.framework.Design;

/** What may differ between two encryptions, besides the block. */
public enum Related {
  KEY,
  TWEAK,
  BOTH;

  /** How many bits of the design's key may differ. */
  int keyBits(Design design) {
    return this == TWEAK ? 0 : design.keyBits();
  }

  int tweakBits(Design design) {
    return this == KEY ? 0 : design.tweakBits();
  }

  /** The bits of a difference: those of the key, and then those of the tweak. */
  int bits(Design design) {
    return keyBits(design) + tweakBits(design);
  }
}
