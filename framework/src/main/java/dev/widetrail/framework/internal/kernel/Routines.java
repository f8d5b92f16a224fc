package dev.widetrail.framework.internal.kernel;

/** Compiled lists of {@link Call}s. The {@code int} parameters are those of {@link Address}. */
public interface Routines {
  void run(
      int routine, long[] state, long[] keys, byte[] bytes, int origin, int to, int key, int from);
}
