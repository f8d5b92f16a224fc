package dev.widetrail.framework;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A run of big-endian counter blocks. Only a block's last word is written each time. The bytes
 * before it, the prefix, stay in the buffer: a stream is shorter than 2^63 blocks, so at most one
 * carry ever reaches them.
 */
final class Counters {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final int blockSize;
  private final int prefixSize;
  private byte[] prefix = new byte[0];
  private long firstWord;
  private byte[] bytes = new byte[0];

  /** How many blocks of the buffer hold the prefix, and whether the carry is in it. */
  private int prefixed;

  private boolean carried;

  Counters(int blockSize) {
    this.blockSize = blockSize;
    this.prefixSize = Math.max(0, blockSize - Long.BYTES);
  }

  /** Makes block 0 the IV, with zeros after it. */
  void startAt(byte[] iv) {
    prefix = Arrays.copyOf(iv, prefixSize);
    firstWord = 0;
    for (int i = prefixSize; i < blockSize; i++) {
      firstWord = (firstWord << Byte.SIZE) | (i < iv.length ? iv[i] & 0xff : 0);
    }
    prefixed = 0;
    carried = false;
  }

  /** The buffer that {@link #write} filled last. */
  byte[] bytes() {
    return bytes;
  }

  /**
   * Writes blocks from number {@code first} on; returns how many, fewer than asked at the carry.
   */
  int write(long first, int wanted) {
    long word = firstWord + first;
    int count = word < 0 && word + wanted > 0 ? (int) -word : wanted;
    if (bytes.length < count * blockSize + Long.BYTES) {
      // The spare word lets a narrow block be written as a word, which the next one overlaps.
      bytes = new byte[Integer.highestOneBit(2 * count - 1) * blockSize + Long.BYTES];
      prefixed = 0;
    }
    writePrefixes(count, Long.compareUnsigned(word, firstWord) < 0);
    int shift = Byte.SIZE * Math.max(0, Long.BYTES - blockSize);
    // With a constant stride the JIT unrolls the loop and drops its range checks.
    switch (blockSize) {
      case 8 -> writeWords(0, 8, count, word, 1);
      case 16 -> writeWords(8, 16, count, word, 1);
      default -> writeWords(prefixSize, blockSize, count, word << shift, 1L << shift);
    }
    return count;
  }

  private void writePrefixes(int count, boolean carry) {
    if (carry != carried) {
      // Seeking backwards takes the carry out again.
      int step = carry ? 1 : -1;
      for (int i = prefixSize - 1, rest = step; i >= 0 && rest != 0; i--) {
        int sum = (prefix[i] & 0xff) + rest;
        prefix[i] = (byte) sum;
        rest = sum >> Byte.SIZE;
      }
      carried = carry;
      prefixed = 0;
    }
    for (; prefixed < count; prefixed++) {
      System.arraycopy(prefix, 0, bytes, prefixed * blockSize, prefixSize);
    }
  }

  private void writeWords(int offset, int stride, int count, long first, long step) {
    byte[] blocks = bytes;
    long word = first;
    for (int block = 0; block < count; block++) {
      WORDS.set(blocks, offset + block * stride, word);
      word += step;
    }
  }
}
