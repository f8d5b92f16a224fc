package dev.widetrail.benchmarks;

import dev.widetrail.benchmarks.internal.timing.DesignJobs;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.benchmarks.internal.timing.PairedBench;
import dev.widetrail.benchmarks.internal.timing.Timings;
import dev.widetrail.framework.Design;
import java.util.List;

/** One design's throughput, beside that of Bouncy Castle's {@code AESEngine} in the same run. */
public record Measurement(Machine machine, Speed baseline, Throughput throughput) {
  /** The most forks that a figure may be asked to have. */
  public static final int MAX_FORKS = 100;

  /** Times a design with JMH, in {@link Race#DEFAULT_FORKS} forks. */
  public static Measurement of(Design design) {
    return of(design, Race.DEFAULT_FORKS, Bench.jmh(), Progress.NONE);
  }

  /** Times a design. Each fork holds both engines, both directions and the baseline. */
  public static Measurement of(Design design, int forks, Bench bench, Progress progress) {
    Job baseline = Job.baseline();
    DesignJobs jobs = DesignJobs.of(design);
    Timings timings =
        Timings.of(List.of(baseline), List.of(jobs.all()), forks, PairedBench.of(bench), progress);
    return new Measurement(timings.machine(), timings.speed(baseline), jobs.throughput(timings));
  }
}
