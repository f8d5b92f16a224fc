package dev.widetrail.framework.internal.bitsliced;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.widetrail.framework.internal.kernel.Words;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when vector code takes over. Until C2 has compiled it, that code is a thousand times
 * slower, so real data runs on {@code long} words while a background thread heats the vector code
 * on zeros. A short job never starts that thread.
 */
final class VectorWarmUp {
  /** The job after which a second or two of compiling is likely to pay. */
  private static final long WORTHWHILE_BYTES = 32 << 20;

  /** When to conclude that this JVM will never make the vector code fast. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final int TRIES = 5;

  private final Circuits circuits;
  private final Supplier<Batch> longs;
  private final AtomicLong bytesSeen = new AtomicLong();
  private final AtomicBoolean started = new AtomicBoolean();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Batch ready;

  VectorWarmUp(Circuits circuits, Supplier<Batch> longs) {
    this.circuits = circuits;
    this.longs = longs;
  }

  /** Notes a job that vectors could do, and returns their code if it is fast by now. */
  @Nullable Batch poll(int bytes) {
    if (!started.get()
        && bytesSeen.addAndGet(bytes) >= WORTHWHILE_BYTES
        && started.compareAndSet(false, true)) {
      Thread thread = new Thread(this::warmUp, "widetrail vector warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return ready;
  }

  /** The vector code once it is fast, or null if it will not be. */
  @Nullable Batch await() {
    if (started.compareAndSet(false, true)) {
      warmUp();
    }
    Uninterruptibles.awaitUninterruptibly(finished);
    return ready;
  }

  /** The vector code at once, however slow, or null if there is none. */
  @Nullable Batch cold() {
    return Words.vectors().map(words -> new Batch(circuits, words)).orElse(null);
  }

  private void warmUp() {
    try {
      Batch vectors = cold();
      if (vectors != null && overtakes(vectors, longs.get())) {
        ready = vectors;
      }
    } finally {
      finished.countDown();
    }
  }

  private static boolean overtakes(Batch vectors, Batch longs) {
    Batch.Worker wide = vectors.idleWorker();
    Batch.Worker narrow = longs.idleWorker();
    byte[] bytes = new byte[8 * vectors.bytes()];
    long start = System.nanoTime();
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      for (int i = 0; i < 500; i++) {
        wide.exercise(bytes);
        narrow.exercise(bytes);
      }
      long allowed = leastNanos(narrow, bytes, Long.MAX_VALUE) * vectors.blocks() / longs.blocks();
      if (leastNanos(wide, bytes, 10 * allowed) < allowed) {
        return true;
      }
    }
    return false;
  }

  /** The best of a few batches, or of one if that is past {@code hopeless}. */
  private static long leastNanos(Batch.Worker worker, byte[] bytes, long hopeless) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < TRIES && (i == 0 || least < hopeless); i++) {
      long start = System.nanoTime();
      worker.run(bytes, 0, bytes, 0);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least;
  }
}
