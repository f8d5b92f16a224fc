package dev.widetrail.diffusion.circuit.internal;

import java.util.function.BooleanSupplier;

/**
 * The work that one thread may still do, in units of about 50 ns. Work is counted, not timed, so
 * that only a stop from outside makes one run differ from another.
 */
final class Budget {
  private final BooleanSupplier stop;
  private long left;

  Budget(long work, BooleanSupplier stop) {
    this.left = work;
    this.stop = stop;
  }

  /** A new budget that ends on the same stop. It takes nothing from this one. */
  Budget of(long work) {
    return new Budget(work, stop);
  }

  long left() {
    return left;
  }

  void spend(long work) {
    left -= work;
  }

  boolean isStopped() {
    return stop.getAsBoolean();
  }

  boolean isOver() {
    return left <= 0 || isStopped();
  }
}
