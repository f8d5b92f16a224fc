package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.internal.Deadline;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks until one finds something. The find of the lowest-numbered task is the one
 * returned, so the answer does not depend on how threads are scheduled.
 */
final class Tasks<T> {
  /** Does tasks one after another, on one thread. */
  interface Worker<T> {
    Optional<T> run(int task);
  }

  /** Counts a worker's steps, and now and then checks whether it has to stop. */
  static final class Meter {
    private static final int STEPS_BETWEEN_CHECKS = 1 << 18;

    private final BooleanSupplier mustStop;
    private long steps;

    Meter(BooleanSupplier mustStop) {
      this.mustStop = mustStop;
    }

    void spend(int amount) {
      steps += amount;
      if (steps > STEPS_BETWEEN_CHECKS) {
        steps = 0;
        if (mustStop.getAsBoolean()) {
          throw new Stopped();
        }
      }
    }
  }

  private final AtomicInteger next = new AtomicInteger();
  private volatile int end;
  private volatile boolean interrupted;
  private @Nullable T find;

  private Tasks(int count) {
    end = count;
  }

  /**
   * The first find, or nothing once every task has ended without one.
   *
   * @throws Stopped if the deadline passes before either is known
   */
  static <T> Optional<T> first(
      int count, boolean parallel, Deadline deadline, Function<Meter, Worker<T>> workers) {
    Tasks<T> tasks = new Tasks<>(count);
    if (parallel) {
      IntStream.range(0, Math.min(count, Runtime.getRuntime().availableProcessors()))
          .parallel()
          .forEach(thread -> tasks.work(deadline, workers));
    } else {
      tasks.work(deadline, workers);
    }
    if (tasks.find == null && tasks.interrupted) {
      throw new Stopped();
    }
    return Optional.ofNullable(tasks.find);
  }

  private void work(Deadline deadline, Function<Meter, Worker<T>> workers) {
    int[] task = {0};
    try {
      Worker<T> worker = workers.apply(new Meter(() -> task[0] >= end || deadline.hasPassed()));
      while ((task[0] = next.getAndIncrement()) < end) {
        worker.run(task[0]).ifPresent(found -> offer(task[0], found));
      }
    } catch (Stopped e) {
      interrupted = true;
    }
  }

  private synchronized void offer(int task, T found) {
    if (task < end) {
      end = task;
      find = found;
    }
  }
}
