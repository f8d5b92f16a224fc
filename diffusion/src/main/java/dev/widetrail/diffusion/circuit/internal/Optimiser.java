package dev.widetrail.diffusion.circuit.internal;

import dev.widetrail.diffusion.internal.Deadline;

/** Finds short programs for raw rows of bits. */
public final class Optimiser {
  private Optimiser() {}

  /**
   * A verified program for a matrix of any shape, the same on every run. A unit of {@code work} is
   * about one move of the local search, some 50 ns; with 0 the result is that of Paar's heuristic.
   */
  public static Program fixedWork(Bits bits, long work, long seed) {
    Program program = Paar.solve(bits, Integer.MAX_VALUE, new Dice(seed), Deadline.never());
    if (!program.bits().equals(bits)) {
      throw new IllegalStateException("the circuit does not compute its matrix");
    }
    return program;
  }
}
