package dev.widetrail.diffusion.internal.branch;

/** Unwinds a search that is out of time, or whose answer another thread has given. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stopped() {
    super(null, null, false, false);
  }
}
