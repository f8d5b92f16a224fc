package dev.widetrail.diffusion.search.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Result;
import dev.widetrail.diffusion.search.Scorer;
import dev.widetrail.diffusion.search.SearchReport;
import dev.widetrail.diffusion.search.Shard;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/** One run of a search: threads that take units from a schedule, and what they have found. */
public final class Workers {
  private static final long POLL_NANOS = Duration.ofMillis(100).toNanos();

  private final Query query;
  private final Shard shard;
  private final Schedule schedule;
  private final Screen screen;
  private final FinalistScorer finalistScorer;
  private final Ranking ranking;
  private long examined;
  private long unitsDone;
  private boolean exact = true;

  public Workers(Query query, Optional<Scorer> scorer, Shard shard) {
    Costs costs = new Costs(query.field());
    this.query = query;
    this.shard = shard;
    schedule = new Schedule(query, costs, shard);
    screen = new Screen(query, costs);
    finalistScorer = new FinalistScorer(query, scorer);
    ranking = new Ranking(query);
  }

  public SearchReport run(int threads, Duration limit, Predicate<SearchReport> goOn) {
    Deadline deadline = Deadline.after(limit);
    // The run does not wait for a circuit or a proof under way; its thread ends right after it.
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads, new ThreadFactoryBuilder().setDaemon(true).setNameFormat("search-%d").build());
    int running = threads;
    try {
      CompletionService<Boolean> ended = new ExecutorCompletionService<>(pool);
      for (int i = 0; i < threads; i++) {
        Future<Boolean> unused = ended.submit(this::work, true);
      }
      while (running > 0 && !deadline.hasPassed() && goOn.test(report(false))) {
        Future<Boolean> worker =
            ended.poll(Math.min(POLL_NANOS, deadline.remaining().toNanos()), NANOSECONDS);
        if (worker != null && worker.get()) {
          running--;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
    return report(running == 0);
  }

  private void work() {
    for (Optional<Unit> unit = schedule.next(); unit.isPresent(); unit = schedule.next()) {
      Screen.Finalists finalists = screen.run(unit.get());
      synchronized (this) {
        examined += finalists.examined();
      }
      for (Construction finalist : finalists.constructions()) {
        finalistScorer.weigh(finalist, unit.get(), this::offer);
      }
      synchronized (this) {
        unitsDone++;
      }
    }
  }

  private synchronized void offer(Result result) {
    ranking.offer(result);
  }

  private synchronized SearchReport report(boolean finished) {
    exact &= finalistScorer.wasExact();
    ImmutableSortedSet<Integer> own = ImmutableSortedSet.of(shard.index());
    SearchReport.Coverage coverage =
        new SearchReport.Coverage(
            shard.count(),
            own,
            finished ? ImmutableSortedSet.of() : own,
            /* merged= */ false,
            unitsDone,
            schedule.units());
    return new SearchReport(query, ranking.results(), examined, exact, coverage);
  }
}
