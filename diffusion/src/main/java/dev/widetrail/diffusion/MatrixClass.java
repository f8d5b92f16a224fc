package dev.widetrail.diffusion;

import dev.widetrail.diffusion.internal.branch.Classifier;

/** How well a matrix of order n diffuses, by its differential and linear branch numbers. */
public enum MatrixClass {
  /** Both branch numbers are n + 1. */
  MDS,
  /** Near-MDS: both are n. */
  NMDS,
  /** Almost MDS: one is n and the other is less. */
  AMDS,
  /** Anything else. */
  NONE;

  /**
   * Whether a square matrix is of this class. It stops at the first evidence against, and stays on
   * the calling thread, so it suits a search through many small matrices.
   */
  public boolean contains(Matrix matrix) {
    return Classifier.isOfClass(Layer.of(matrix), this);
  }

  /** The name in all output: {@code MDS}, {@code NMDS}, {@code AMDS} or {@code none}. */
  @Override
  public String toString() {
    return this == NONE ? "none" : name();
  }
}
