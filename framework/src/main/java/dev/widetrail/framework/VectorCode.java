package dev.widetrail.framework;

import dev.widetrail.framework.internal.engine.SpnCipher;
import dev.widetrail.framework.internal.kernel.Words;
import org.bouncycastle.crypto.BlockCipher;

/**
 * The bitsliced engine's vector code, for someone who times it. Left alone, a cipher moves to that
 * code in the background, after much use.
 */
public final class VectorCode {
  private VectorCode() {}

  /** Whether this JVM has the Vector API, with words wider than a {@code long}. */
  public static boolean isAvailable() {
    return !Words.vectors().isEmpty();
  }

  /**
   * Waits until the JVM has compiled the vector code of a design's cipher, in the direction that it
   * is keyed for.
   *
   * @return the bits in the words that the cipher now runs on: 64 if it has no vector code
   */
  public static int await(BlockCipher keyed) {
    return keyed instanceof SpnCipher ours ? ours.widen(true) : Long.SIZE;
  }
}
