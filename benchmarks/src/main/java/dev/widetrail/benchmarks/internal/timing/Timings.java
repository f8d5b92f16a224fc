package dev.widetrail.benchmarks.internal.timing;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.Machine;
import dev.widetrail.benchmarks.Measurement;
import dev.widetrail.benchmarks.Progress;
import dev.widetrail.benchmarks.Speed;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;

/** What a series of forks measured. Every speed that the project shows comes from here. */
public final class Timings {

  /** The jobs of twelve layers, which keep a fork well within its heap and its code cache. */
  private static final int MOST_JOBS = 48;

  private final List<Map<Job, Fork>> forks = new ArrayList<>();

  private Timings() {}

  /**
   * Times every job in {@code count} forks. Too many for one JVM are split into groups, and each
   * group also times the shared jobs, to be measured against.
   *
   * @param sets jobs that stay in one group, such as those of one design
   */
  public static Timings of(
      List<Job> shared, List<List<Job>> sets, int count, PairedBench bench, Progress progress) {
    checkArgument(
        count >= 1 && count <= Measurement.MAX_FORKS,
        "forks must be 1 to %s, not %s",
        Measurement.MAX_FORKS,
        count);
    List<List<Job>> groups = groups(shared, sets);
    Timings timings = new Timings();
    int total = count * groups.size();
    int retries = 1 + total / 4; // Bounds the time that a JVM which never settles can add.
    Random random = new Random(total);
    for (int done = 0; done < total; done++) {
      List<Job> jobs = new ArrayList<>(groups.get(done % groups.size()));
      // What a job owes to its place, in memory or in the turns, then shows as spread between
      // forks.
      Collections.shuffle(jobs, random);
      progress.report(done, total, jobs.size() + " figures");
      List<Fork> fork = bench.time(jobs);
      if (!fork.stream().allMatch(Fork::steady) && retries-- > 0) {
        fork = bench.time(jobs);
      }
      timings.add(jobs, fork);
    }
    return timings;
  }

  private static List<List<Job>> groups(List<Job> shared, List<List<Job>> sets) {
    int largest = sets.stream().mapToInt(List::size).max().orElseThrow();
    int groups = IntMath.divide(sets.size(), MOST_JOBS / largest, RoundingMode.UP);
    return Lists.partition(sets, IntMath.divide(sets.size(), groups, RoundingMode.UP)).stream()
        .map(
            group ->
                Stream.concat(shared.stream(), group.stream().flatMap(List::stream))
                    .distinct()
                    .toList())
        .toList();
  }

  private void add(List<Job> jobs, List<Fork> figures) {
    Map<Job, Fork> fork = new HashMap<>();
    for (int i = 0; i < jobs.size(); i++) {
      fork.put(jobs.get(i), figures.get(i));
    }
    forks.add(fork);
  }

  public List<Fork> forks(Job job) {
    return forks.stream().map(fork -> fork.get(job)).filter(Objects::nonNull).toList();
  }

  public Speed speed(Job job) {
    return Speed.of(forks(job));
  }

  /** How the jobs compare, each measured against {@code reference} in the forks that held both. */
  public Standings standings(List<Job> jobs, Job reference) {
    Map<Job, Standings.Series> series = new LinkedHashMap<>();
    for (Job job : jobs) {
      ImmutableList<Double> logRatios =
          forks.stream()
              .filter(fork -> fork.containsKey(job))
              .map(
                  fork ->
                      logRatio(requireNonNull(fork.get(job)), requireNonNull(fork.get(reference))))
              .collect(toImmutableList());
      series.put(job, new Standings.Series(speed(job), logRatios));
    }
    return new Standings(series);
  }

  private static double logRatio(Fork one, Fork other) {
    return one.steady() && other.steady()
        ? Math.log(one.mbPerSecond() / other.mbPerSecond())
        : Double.NaN;
  }

  /** The machine, with the narrowest words that any figure for vectors rests on. */
  public Machine machine() {
    List<Job> jobs = forks.stream().flatMap(fork -> fork.keySet().stream()).distinct().toList();
    boolean vectors = jobs.stream().anyMatch(Job::usesVectors);
    return jobs.stream()
        .filter(job -> job.usesVectors() == vectors)
        .flatMap(job -> Statistics.usable(forks(job)).stream())
        .map(Fork::machine)
        .min(comparingInt(Machine::vectorBits))
        .orElseThrow();
  }
}
