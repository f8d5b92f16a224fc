package dev.widetrail.internal;

import java.time.Duration;

/** The moment at which a computation must stop and report what it has. */
public final class Deadline {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final long endNanos;

  private Deadline(long endNanos) {
    this.endNanos = endNanos;
  }

  /** The deadline {@code limit} from now. */
  public static Deadline after(Duration limit) {
    return new Deadline(
        System.nanoTime() + (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos());
  }

  /** A deadline that does not pass. */
  public static Deadline never() {
    return after(FOREVER);
  }

  public boolean hasPassed() {
    return System.nanoTime() - endNanos >= 0;
  }

  /** The time left, zero at the least. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
  }
}
