package dev.widetrail.benchmarks.internal;

import static com.google.common.base.Preconditions.checkState;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;

/** The data that benchmarks run on, and what they do before the clock starts. */
final class Workloads {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int WIDEST_BATCH = 512;

  /** Blocks compared with the slow reference: two of the widest batches. */
  private static final int CHECKED_BLOCKS = 2 * WIDEST_BATCH;

  private static final Duration WINDOW = Duration.ofMillis(100);
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(20);
  private static final int STEADY_WINDOWS = 5;
  private static final double NOTABLE_GAIN = 1.03;

  private Workloads() {}

  static KeyParameter key(Design design) {
    return new KeyParameter(random(design.keyBits() / 8));
  }

  /** 64 KiB, or the most whole batches that fit in it, so that no block size pays for a tail. */
  static byte[] buffer(int blockSize) {
    return random(BUFFER_BYTES - BUFFER_BYTES % (WIDEST_BATCH * blockSize));
  }

  static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }

  /** Fails unless the cipher, as it is now compiled, gives the reference engine's output. */
  static void checkAgainstReference(MultiBlockCipher cipher, Design design, boolean encrypting) {
    MultiBlockCipher reference = design.newCipher(Engine.REFERENCE);
    reference.init(encrypting, key(design));
    byte[] expected = random(CHECKED_BLOCKS * cipher.getBlockSize());
    byte[] actual = expected.clone();
    reference.processBlocks(expected, 0, CHECKED_BLOCKS, expected, 0);
    cipher.processBlocks(actual, 0, CHECKED_BLOCKS, actual, 0);
    checkState(Arrays.equals(expected, actual), "%s differs from the reference engine", cipher);
  }

  /** Repeats a job until it has stopped getting faster, and says whether that happened in time. */
  static boolean settle(Runnable job) {
    long start = System.nanoTime();
    double best = 0;
    for (int sinceGain = 0; sinceGain < STEADY_WINDOWS; sinceGain++) {
      long from = System.nanoTime();
      if (from - start > LONGEST_WARM_UP.toNanos()) {
        return false;
      }
      int runs = 0;
      for (; System.nanoTime() - from < WINDOW.toNanos(); runs++) {
        job.run();
      }
      double rate = (double) runs / (double) (System.nanoTime() - from);
      if (rate > NOTABLE_GAIN * best) {
        best = rate;
        sinceGain = -1;
      }
    }
    return true;
  }
}
