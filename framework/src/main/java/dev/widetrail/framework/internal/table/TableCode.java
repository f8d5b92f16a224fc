package dev.widetrail.framework.internal.table;

/**
 * Runs every stage on a block. Word w of key k is {@code keys[k * stride + w]}, in an array from
 * {@link WordLayout#toArray}.
 */
interface TableCode {
  void block(Object keys, byte[] in, int inOffset, byte[] out, int outOffset);

  /** Runs {@link Plan#group()} consecutive blocks, with their lookups interleaved. */
  void group(Object keys, byte[] in, int inOffset, byte[] out, int outOffset);
}
