package dev.widetrail.benchmarks.internal.jmh;

import dev.widetrail.framework.Design;
import java.util.Random;
import org.bouncycastle.crypto.params.KeyParameter;

/** The data that benchmarks run on. */
public final class Workloads {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int WIDEST_BATCH = 512;

  /** Blocks compared with the slow reference: two of the widest batches. */
  static final int CHECKED_BLOCKS = 2 * WIDEST_BATCH;

  private Workloads() {}

  public static KeyParameter key(Design design) {
    return new KeyParameter(random(design.keyBits() / 8));
  }

  /** 64 KiB, or the most whole batches that fit in it, so that no block size pays for a tail. */
  static int bufferBytes(int blockSize) {
    return BUFFER_BYTES - BUFFER_BYTES % (WIDEST_BATCH * blockSize);
  }

  static byte[] buffer() {
    return random(BUFFER_BYTES);
  }

  static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
