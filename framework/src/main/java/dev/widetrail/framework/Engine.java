package dev.widetrail.framework;

/** The ways to run a design. All give the same output. */
public enum Engine {
  /** The definition, cell by cell. Slow; the others are tested against it. */
  REFERENCE,

  /** S-box, permutation and mixing fused into lookup tables, which cost the same for any layer. */
  TABLE,

  /**
   * Boolean circuits over many blocks at once. After {@code init}, no branch or index depends on
   * the key or the data; the key schedule is outside that claim.
   */
  BITSLICED
}
