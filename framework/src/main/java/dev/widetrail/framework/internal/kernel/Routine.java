package dev.widetrail.framework.internal.kernel;

import org.jspecify.annotations.Nullable;

/** A compiled list of {@link Call}s. The {@code int} parameters are those of {@link Address}. */
public interface Routine {
  /** Code on vectors does nothing if the state is null. */
  void run(
      long @Nullable [] state, long[] keys, byte[] bytes, int origin, int to, int key, int from);
}
