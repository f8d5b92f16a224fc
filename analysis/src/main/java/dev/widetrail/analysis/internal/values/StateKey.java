package dev.widetrail.analysis.internal.values;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A packed state as the key of a map. The usual hash of longs clashes on sparse states. */
final class StateKey {
  private final long[] state;

  /** Nobody may change the state afterwards. */
  StateKey(long[] state) {
    this.state = state;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateKey key && Arrays.equals(state, key.state);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (long word : state) {
      hash = mix(hash, word);
    }
    return Long.hashCode(mix(hash, 0));
  }

  static long mix(long hash, long word) {
    return Long.rotateLeft((hash ^ word) * 0x9e3779b97f4a7c15L, 31);
  }
}
