package dev.widetrail.framework.internal.engine;

/** An engine with its key and direction set. The caller has checked every range. */
public interface Blocks {
  /** Processes {@code count} blocks. The output may be the input, but must not start inside it. */
  void process(byte[] in, int inOffset, int count, byte[] out, int outOffset);

  /** See {@link SpnCipher#widen}. */
  default int widen(boolean compiled) {
    return Long.SIZE;
  }
}
