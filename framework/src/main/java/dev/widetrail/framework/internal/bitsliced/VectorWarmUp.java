package dev.widetrail.framework.internal.bitsliced;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.management.ThreadMXBean;
import dev.widetrail.framework.internal.kernel.CompiledKernel;
import dev.widetrail.framework.internal.kernel.Words;
import dev.widetrail.internal.Deadline;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Decides when vector code takes over. Until C2 has compiled it, that code is a thousand times
 * slower, so real data runs on {@code long} words while a background thread heats the vector code
 * on zeros. A short job never starts that thread.
 */
final class VectorWarmUp {
  /** The job after which a second of compiling is likely to pay. */
  private static final long WORTHWHILE_BYTES = 8 << 20;

  /** How long the JIT may finish nothing before the code is taken to be stuck. It doubles. */
  private static final Duration FIRST_PATIENCE = Duration.ofSeconds(2);

  /** Ends an attempt in a JVM that is always compiling something else. */
  private static final Duration LONGEST_ATTEMPT = Duration.ofSeconds(60);

  /**
   * About enough exercises for C2 to be asked. After them, a pause between two leaves it the
   * processor.
   */
  private static final int EAGER_LOOKS = 500;

  private static final Duration PAUSE = Duration.ofMillis(2);

  private final Circuits circuits;
  private final AtomicLong bytesSeen = new AtomicLong();
  private final AtomicBoolean started = new AtomicBoolean();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Batch ready;

  VectorWarmUp(Circuits circuits) {
    this.circuits = circuits;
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
    return Words.vectors().stream()
        .findFirst()
        .map(words -> new Batch(circuits, words))
        .orElse(null);
  }

  /**
   * C2's limit on inlining may fall in mid-operation, and leave a kernel's vectors boxed. A
   * replacement mostly escapes that. If it fails too, later attempts have shorter methods.
   */
  private void warmUp() {
    List<CompiledKernel> replacements = List.of();
    try {
      List<Words> words = Words.vectors();
      for (int attempt = 0; !words.isEmpty() && attempt <= words.size(); attempt++) {
        Batch vectors = new Batch(circuits, words.get(Math.max(0, attempt - 1)));

        Map<CompiledKernel, Runnable> slow = vectors.exercises();
        heat(slow.values(), FIRST_PATIENCE.multipliedBy(1L << attempt));
        if (slow.isEmpty()) {
          ready = vectors;
          return;
        }
        replacements = slow.keySet().stream().map(CompiledKernel::replace).toList();
      }
    } finally {
      Reference.reachabilityFence(replacements);
      finished.countDown();
    }
  }

  /**
   * Runs the calls, and removes each once it is compiled. Until then vector code boxes every
   * vector, so it is ready when it stops allocating.
   */
  private static void heat(Collection<Runnable> calls, Duration patience) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    if (jit == null
        || !(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
        || !threads.isThreadAllocatedMemoryEnabled()) {
      return;
    }
    Deadline end = Deadline.after(LONGEST_ATTEMPT);
    Deadline stuck = Deadline.after(patience);
    for (int looks = 0; !calls.isEmpty() && !end.hasPassed() && !stuck.hasPassed(); looks++) {
      long compiling = jit.getTotalCompilationTime();
      calls.removeIf(call -> allocatesNothing(call, threads));
      if (looks > EAGER_LOOKS) {
        Uninterruptibles.sleepUninterruptibly(PAUSE);
      }
      stuck = jit.getTotalCompilationTime() == compiling ? stuck : Deadline.after(patience);
    }
  }

  private static boolean allocatesNothing(Runnable call, ThreadMXBean threads) {
    long allocated = threads.getCurrentThreadAllocatedBytes();
    call.run();
    return threads.getCurrentThreadAllocatedBytes() == allocated;
  }
}
