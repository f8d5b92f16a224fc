package dev.widetrail.internal;

import java.time.Duration;

/** The moment at which a computation must stop and report what it has. */
public final class Deadline {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final long endNanos;

  private final boolean interruptible;

  private Deadline(long endNanos, boolean interruptible) {
    this.interruptible = interruptible;
    this.endNanos = endNanos;
  }

  /** The deadline {@code limit} from now, or as soon as the thread that asks is interrupted. */
  public static Deadline after(Duration limit) {
    return new Deadline(
        System.nanoTime() + (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos(), true);
  }

  /** A deadline that does not pass. */
  public static Deadline never() {
    return new Deadline(after(FOREVER).endNanos, false);
  }

  public boolean hasPassed() {
    return System.nanoTime() - endNanos >= 0
        || (interruptible && Thread.currentThread().isInterrupted());
  }

  /** The time left, zero at the least. */
  public Duration remaining() {
    return hasPassed()
        ? Duration.ZERO
        : Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
  }
}
