package dev.widetrail.benchmarks;

/**
 * A timing that did not finish: its JVM died, an engine gave wrong output, or it was interrupted.
 */
public final class ForkFailure extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public ForkFailure(String reason) {
    super(reason);
  }

  public ForkFailure(String reason, Throwable cause) {
    super(reason, cause);
  }
}
