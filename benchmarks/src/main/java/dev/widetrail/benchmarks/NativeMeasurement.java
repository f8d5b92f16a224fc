package dev.widetrail.benchmarks;

import dev.widetrail.benchmarks.internal.jmh.JmhBench;
import dev.widetrail.benchmarks.internal.timing.DesignJobs;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.benchmarks.internal.timing.Timings;
import dev.widetrail.framework.Design;
import java.util.List;

/** A measurement whose forks also held the {@link dev.widetrail.framework.NativeEngine}. */
public record NativeMeasurement(Measurement jvm, Throughput.Speeds speeds) {
  /**
   * Times a design with JMH.
   *
   * @throws IllegalStateException with the cause, if the design cannot be compiled as C
   */
  public static NativeMeasurement of(Design design, int forks, Progress progress) {
    Job baseline = Job.baseline();
    DesignJobs jobs = DesignJobs.of(design);
    DesignJobs inC = jobs.natively();
    Timings timings =
        Timings.of(List.of(baseline), List.of(jobs.with(inC)), forks, new JmhBench(), progress);
    return new NativeMeasurement(
        new Measurement(timings.machine(), timings.speed(baseline), jobs.throughput(timings)),
        inC.throughput(timings).bitsliced());
  }
}
