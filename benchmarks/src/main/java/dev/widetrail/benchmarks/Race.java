package dev.widetrail.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingDouble;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.math.Stats;
import dev.widetrail.benchmarks.internal.timing.DesignJobs;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.benchmarks.internal.timing.PairedBench;
import dev.widetrail.benchmarks.internal.timing.Standings;
import dev.widetrail.benchmarks.internal.timing.Statistics;
import dev.widetrail.benchmarks.internal.timing.Timings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The speeds of a comparison's layers, each at its matched rounds. With {@link Bench#jmh}, every
 * fork holds all the layers and times them in short turns, so that noise hits all alike. Layers are
 * ranked by bitsliced encryption, where a layer's own cost shows. It is immutable.
 */
public final class Race {
  /** The forks behind each figure, unless another number is asked for. */
  public static final int DEFAULT_FORKS = 7;

  private final Map<Candidate, DesignJobs> jobs;
  private final Job baseline;
  private final Optional<Race> natively;
  private final Job reference;
  private final Timings timings;
  private final Standings standings;
  private final ImmutableList<Candidate> fastest;

  private Race(
      Map<Candidate, DesignJobs> jobs, Job baseline, Timings timings, Optional<Race> natively) {
    this.jobs = jobs;
    this.baseline = baseline;
    this.timings = timings;
    this.natively = natively;
    List<Job> ranked = jobs.values().stream().map(DesignJobs::bitslicedEncrypt).toList();
    this.reference = ranked.get(0);
    this.standings = timings.standings(ranked, reference);
    this.fastest =
        jobs.keySet().stream()
            .filter(c -> !standings.isShownSlower(ranked(c)))
            .collect(toImmutableList());
  }

  private static Race run(
      Comparison comparison, boolean withNative, int forks, Bench bench, Progress progress) {
    Map<Candidate, DesignJobs> jobs = new LinkedHashMap<>();
    for (Candidate candidate : comparison.candidates()) {
      candidate.matchedDesign().ifPresent(design -> jobs.put(candidate, DesignJobs.of(design)));
    }
    checkArgument(!jobs.isEmpty(), "no layer reaches the target, so there is nothing to time");
    Map<Candidate, DesignJobs> inC =
        withNative ? ImmutableMap.copyOf(Maps.transformValues(jobs, DesignJobs::natively)) : jobs;
    Job baseline = Job.baseline();
    Timings timings =
        Timings.of(
            List.of(
                baseline,
                jobs.values().iterator().next().bitslicedEncrypt(),
                inC.values().iterator().next().bitslicedEncrypt()),
            Streams.zip(jobs.values().stream(), inC.values().stream(), DesignJobs::with).toList(),
            forks,
            PairedBench.of(bench),
            progress);
    return new Race(
        jobs,
        baseline,
        timings,
        withNative
            ? Optional.of(new Race(inC, baseline, timings, Optional.empty()))
            : Optional.empty());
  }

  /** Times with JMH, in {@link #DEFAULT_FORKS} forks of several seconds each. */
  public static Race run(Comparison comparison) {
    return run(comparison, Bench.jmh(), Progress.NONE);
  }

  /** Times on a bench of the caller's choice, in {@link #DEFAULT_FORKS} forks. */
  public static Race run(Comparison comparison, Bench bench, Progress progress) {
    return run(comparison, DEFAULT_FORKS, bench, progress);
  }

  /**
   * Times every candidate that has matched rounds. Fewer than three forks give no intervals, and so
   * show no layer to be slower than another.
   *
   * @throws IllegalArgumentException if no candidate has matched rounds, or the block is not whole
   *     bytes
   * @throws ForkFailure if a fork does not finish
   */
  public static Race run(Comparison comparison, int forks, Bench bench, Progress progress) {
    return run(comparison, false, forks, bench, progress);
  }

  /**
   * Times with JMH, and puts the {@link dev.widetrail.framework.NativeEngine} into the same forks.
   *
   * @throws IllegalStateException with the cause, if a design cannot be compiled as C
   */
  public static Race runWithNative(Comparison comparison, int forks, Progress progress) {
    return run(comparison, true, forks, Bench.jmh(), progress);
  }

  /**
   * The same race with the native engine in the place of the bitsliced one. Empty unless it was
   * timed.
   */
  public Optional<Race> natively() {
    return natively;
  }

  public Machine machine() {
    return timings.machine();
  }

  /** Bouncy Castle's {@code AESEngine}, encrypting, in the same forks. */
  public Speed baseline() {
    return timings.speed(baseline);
  }

  /** A candidate's speeds. Empty if it has no matched rounds, and so was not timed. */
  public Optional<Throughput> throughput(Candidate candidate) {
    return Optional.ofNullable(jobs.get(candidate)).map(own -> own.throughput(timings));
  }

  /**
   * A candidate's bitsliced encryption speed over the first timed one's. Empty if it was not timed.
   */
  public Optional<Ratio> relative(Candidate candidate) {
    return Optional.ofNullable(jobs.get(candidate))
        .map(own -> standings.plannedRatio(own.bitslicedEncrypt(), reference));
  }

  /**
   * One candidate's bitsliced encryption speed over another's. The interval is wider than that of
   * {@link #relative}: those of all pairs hold at once, so a pair may be chosen for its figures.
   *
   * @throws IllegalArgumentException if either was not timed
   */
  public Ratio ratio(Candidate one, Candidate other) {
    return standings.ratio(ranked(one), ranked(other));
  }

  /**
   * The timed candidates that no {@link #ratio} shows to be slower than another, in their own
   * order.
   */
  public ImmutableList<Candidate> fastest() {
    return fastest;
  }

  /** How the two with the highest measured speed compare. Empty if only one layer was timed. */
  public Optional<Lead> lead() {
    if (jobs.size() < 2) {
      return Optional.empty();
    }
    List<Candidate> ranking =
        jobs.keySet().stream()
            .sorted(comparingDouble(c -> -relative(c).orElseThrow().value()))
            .toList();
    Candidate winner = ranking.get(0);
    Candidate runnerUp = ranking.get(1);
    double spread =
        Math.max(range(winner), range(runnerUp)) / timings.speed(ranked(runnerUp)).mbPerSecond();
    return Optional.of(
        new Lead(
            winner,
            runnerUp,
            ratio(winner, runnerUp).value() - 1,
            spread,
            fastest.equals(List.of(winner))));
  }

  private double range(Candidate candidate) {
    Stats speeds =
        Stats.of(
            Statistics.usable(timings.forks(ranked(candidate))).stream()
                .mapToDouble(Fork::mbPerSecond));
    return speeds.max() - speeds.min();
  }

  private Job ranked(Candidate candidate) {
    DesignJobs own = jobs.get(candidate);
    checkArgument(own != null, "%s was not timed", candidate.name());
    return own.bitslicedEncrypt();
  }
}
