package dev.widetrail.framework.internal.engine;

/** An engine made for one design and direction, shared by all keys and threads. */
public interface CompiledDesign {
  /** Takes the keys in the order and form of {@link Pipeline#keys}. */
  Blocks withKeys(int[][] keys);
}
