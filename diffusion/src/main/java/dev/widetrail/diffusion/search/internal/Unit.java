package dev.widetrail.diffusion.search.internal;

import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.internal.family.Listing;
import java.util.concurrent.CancellationException;

/**
 * A piece of work: the parameters of a space with the ranks {@code from} to {@code to}, exclusive.
 *
 * @param descent whether to take as many steps of a local descent, in place of the ranks
 */
record Unit(Family family, Listing space, long from, long to, boolean descent, long seed) {
  /** Ends the work of a thread whose search has stopped. */
  static void checkWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
