package dev.widetrail.framework.internal.kernel;

/** A compiled list of {@link Call}s. The {@code int} parameters are those of {@link Address}. */
public interface Routine {
  void run(long[] state, long[] keys, byte[] bytes, int origin, int to, int key, int from);
}
