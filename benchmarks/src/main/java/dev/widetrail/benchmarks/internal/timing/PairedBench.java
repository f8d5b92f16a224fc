package dev.widetrail.benchmarks.internal.timing;

import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Fork;
import java.util.List;

/** Times jobs side by side, so that the machine's noise hits all alike. */
@FunctionalInterface
public interface PairedBench {
  /** What one fork measured for each job, in the jobs' order. */
  List<Fork> time(List<Job> jobs);

  /** A bench that cannot pair, as a user's own, times the jobs one after another. */
  static PairedBench of(Bench bench) {
    if (bench instanceof PairedBench paired) {
      return paired;
    }
    return jobs ->
        jobs.stream()
            .map(
                job ->
                    job.design()
                        .map(design -> bench.time(design, job.engine(), job.direction()))
                        .orElseGet(bench::baseline))
            .toList();
  }
}
