package dev.widetrail.cli.compare;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.benchmarks.Measurement;
import dev.widetrail.benchmarks.Race;
import dev.widetrail.framework.NativeEngine;
import picocli.CommandLine.Option;

/** The options that the timing commands share. */
final class TimingOptions {
  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "The JVMs behind each figure (default: "
              + Race.DEFAULT_FORKS
              + "). More narrow the intervals; fewer than 3 give none.")
  private int forks = Race.DEFAULT_FORKS;

  @Option(
      names = "--native",
      description = "Also time the bitsliced engine as C, which needs a C compiler.")
  private boolean withNative;

  /** Fails at once where there is no compiler. */
  boolean withNative() {
    return withNative && !NativeEngine.compiler().isEmpty();
  }

  int forks() {
    checkArgument(
        forks >= 1 && forks <= Measurement.MAX_FORKS,
        "--forks must be 1 to %s, not %s",
        Measurement.MAX_FORKS,
        forks);
    return forks;
  }
}
