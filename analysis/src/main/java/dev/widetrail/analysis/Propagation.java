package dev.widetrail.analysis;

/** What a trail follows through the cipher. */
public enum Propagation {
  /** Differences, which move by the layer's matrix. */
  DIFFERENTIAL,
  /** Masks, which move by its inverse transpose. */
  LINEAR
}
