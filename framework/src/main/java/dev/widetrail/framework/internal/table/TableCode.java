package dev.widetrail.framework.internal.table;

/** Runs every stage on a block. Word w of key k is {@code keys[k * stride + w]}. */
interface TableCode {
  void block(long[] keys, byte[] in, int inOffset, byte[] out, int outOffset);

  /** Runs {@link TableProgram.Plan#group()} consecutive blocks, with their lookups interleaved. */
  void group(long[] keys, byte[] in, int inOffset, byte[] out, int outOffset);
}
