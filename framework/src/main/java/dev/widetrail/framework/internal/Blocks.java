package dev.widetrail.framework.internal;

/** An engine with its key and direction set. The caller has checked every range. */
interface Blocks {
  /** Processes {@code count} blocks. The output may be the input, but must not start inside it. */
  void process(byte[] in, int inOffset, int count, byte[] out, int outOffset);
}
