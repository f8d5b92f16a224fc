package dev.widetrail.framework.internal;

/** An engine made for one design and direction, shared by all keys and threads. */
public interface Program {
  /** Takes the keys in the order and form of {@link Pipeline#keys}. */
  Blocks withKeys(int[][] keys);
}
