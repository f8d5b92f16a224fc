package dev.widetrail.framework;

/**
 * Turns a key into round keys. Round constants, keyless rounds and keys that are added in mid-round
 * are all expressed here; {@link Design#diffuse} moves a value to the end of its round. A schedule
 * must be safe to call from several threads.
 */
@FunctionalInterface
public interface KeySchedule {
  /**
   * Returns {@code design.rounds() + 1} keys, each with a value for every cell. Key 0 is added
   * before the first round, and key r at the end of round r.
   *
   * @param key a private copy, of {@code design.keyBits() / 8} bytes
   */
  int[][] roundKeys(Design design, byte[] key);
}
