package dev.widetrail.benchmarks.internal.jmh;

import static com.google.common.base.Preconditions.checkState;

import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.framework.BulkCtr;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.NativeEngine;
import dev.widetrail.framework.VectorCode;
import java.time.Duration;
import java.util.Arrays;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.jspecify.annotations.Nullable;

/** One order inside the fork. Our engines and the baseline run the same code here. */
final class TimedCipher {
  /** Long beside the clock's own cost, and short beside a burst of noise. */
  private static final Duration TURN = Duration.ofNanos(130_000);

  private final Order order;
  private final MultiBlockCipher cipher;
  private final BulkCtr counterMode;
  private final KeyParameter key;
  private final byte[] in;
  private final byte[] out;
  private final int length;
  private int callsPerTurn = 1;
  private int wordBits = Long.SIZE;

  /** Works on buffers that all the fork's ciphers share, so that none has better ones. */
  TimedCipher(Order order, @Nullable Design design, byte[] in, byte[] out) {
    this.order = order;
    this.cipher =
        design == null
            ? AESEngine.newInstance()
            : order.usage == Job.Usage.NATIVE
                ? NativeEngine.newCipher(design)
                : design.newCipher(order.engine);
    this.key = design == null ? new KeyParameter(Workloads.random(16)) : Workloads.key(design);
    this.counterMode = new BulkCtr(cipher);
    this.in = in;
    this.out = out;
    this.length = Workloads.bufferBytes(cipher.getBlockSize());
    init();
  }

  Order order() {
    return order;
  }

  /** The width of the words that the cipher runs on. */
  int wordBits() {
    return wordBits;
  }

  /** Waits until the JIT has compiled the vector code, if the order has any. */
  void widen() {
    if (order.usesVectors) {
      wordBits = VectorCode.await(cipher);
    }
  }

  /** Whether the cipher is on words as wide as its order and this JVM allow. */
  boolean isWide() {
    return !order.usesVectors || wordBits > Long.SIZE || !VectorCode.isAvailable();
  }

  /** Fails unless the cipher, as it is now compiled, gives the reference engine's output. */
  void check() {
    Order.Subject subject = order.subject;
    if (subject != null) {
      boolean encrypting = order.direction == Direction.ENCRYPT;
      byte[] blocks = (encrypting ? subject.plaintext : subject.ciphertext).clone();
      cipher.init(encrypting, key);
      process(blocks, blocks.length, blocks);
      checkState(
          Arrays.equals(blocks, encrypting ? subject.ciphertext : subject.plaintext),
          "%s differs from the reference engine",
          cipher);
    }
  }

  /** Runs for a while, and learns how many calls make a turn. */
  void exercise(Duration time) {
    init();
    long quickest = Long.MAX_VALUE;
    for (long start = System.nanoTime(), now = start; now - start < time.toNanos(); ) {
      long before = now;
      call(length);
      now = System.nanoTime();
      quickest = Math.min(quickest, now - before);
    }
    callsPerTurn = (int) Math.max(1, TURN.toNanos() / Math.max(1, quickest));
  }

  /** Takes one turn, and returns its speed in MB/s. */
  double turn() {
    // Where a keyed cipher's workspace lies in memory is worth a few percent. A new one for each
    // turn averages that out, where one for each fork would widen every interval.
    init();
    // This fills the caches, and does the work that an engine puts off until its first use.
    call(order.usesVectors || order.usage == Job.Usage.NATIVE ? length : length / 4);
    long start = System.nanoTime();
    for (int i = 0; i < callsPerTurn; i++) {
      call(length);
    }
    return 1e3 * callsPerTurn * length / (double) (System.nanoTime() - start);
  }

  private void init() {
    if (order.usage == Job.Usage.CTR) {
      counterMode.init(true, new ParametersWithIV(key, new byte[cipher.getBlockSize()]));
    } else {
      cipher.init(order.direction == Direction.ENCRYPT, key);
    }
  }

  private void call(int bytes) {
    if (order.usage == Job.Usage.CTR) {
      counterMode.processBytes(in, 0, bytes, out, 0);
    } else {
      process(in, bytes, out);
    }
  }

  private void process(byte[] from, int bytes, byte[] to) {
    int size = cipher.getBlockSize();
    switch (order.usage) {
      case BULK, CTR, NATIVE -> cipher.processBlocks(from, 0, bytes / size, to, 0);
      case LONG_WORDS -> {
        for (int at = 0; at < bytes; at += Long.SIZE * size) {
          cipher.processBlocks(from, at, Long.SIZE, to, at);
        }
      }
      case BLOCK_BY_BLOCK -> {
        for (int at = 0; at < bytes; at += size) {
          cipher.processBlock(from, at, to, at);
        }
      }
    }
  }
}
