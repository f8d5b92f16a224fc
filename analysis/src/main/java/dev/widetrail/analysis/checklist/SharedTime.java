package dev.widetrail.analysis.checklist;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shares one time limit among tasks, which start in their order on all cores. */
final class SharedTime {
  private static final long POLL_MILLIS = 100;

  private final List<FutureTask<?>> waiting = new ArrayList<>();
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final AtomicInteger started = new AtomicInteger();
  private final Deadline deadline;
  private volatile boolean stopped;

  SharedTime(Duration limit) {
    this.deadline = Deadline.after(limit);
  }

  /** The work is told its time. The result is there once {@link #run} has returned. */
  <T> Supplier<T> add(Function<Duration, T> work) {
    int place = waiting.size();
    FutureTask<T> task = new FutureTask<>(() -> work.apply(share(waiting.size() - place)));
    waiting.add(task);
    return () -> {
      try {
        return Futures.getDone(task);
      } catch (ExecutionException e) {
        Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
        throw new IllegalStateException(e);
      }
    };
  }

  /** What an early task leaves unused goes to the later ones. */
  private Duration share(int tasksLeft) {
    return stopped
        ? Duration.ZERO
        : deadline.remaining().multipliedBy(Math.min(threads, tasksLeft)).dividedBy(tasksLeft);
  }

  /**
   * Once {@code goOn} answers false, the tasks under way are interrupted, and the rest get no time.
   */
  void run(BooleanSupplier goOn) {
    List<Thread> workers =
        Stream.generate(() -> new Thread(this::work, "analysis"))
            .limit(Math.min(threads, waiting.size()))
            .toList();
    workers.forEach(Thread::start);
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        Uninterruptibles.joinUninterruptibly(worker, POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (!stopped && (!goOn.getAsBoolean() || Thread.currentThread().isInterrupted())) {
          stopped = true;
          workers.forEach(Thread::interrupt);
        }
      }
    }
  }

  private void work() {
    for (int next = started.getAndIncrement();
        next < waiting.size();
        next = started.getAndIncrement()) {
      boolean unused = Thread.interrupted(); // What needs no time must still be done.
      waiting.get(next).run();
    }
  }
}
