package dev.widetrail.cli.compare;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.benchmarks.Measurement;
import dev.widetrail.benchmarks.Race;
import picocli.CommandLine.Option;

/** The option that the timing commands share. */
final class ForksOption {
  @Option(
      names = "--forks",
      paramLabel = "N",
      description =
          "The JVMs behind each figure (default: "
              + Race.DEFAULT_FORKS
              + "). More narrow the intervals; fewer than 3 give none.")
  private int forks = Race.DEFAULT_FORKS;

  int count() {
    checkArgument(
        forks >= 1 && forks <= Measurement.MAX_FORKS,
        "--forks must be 1 to %s, not %s",
        Measurement.MAX_FORKS,
        forks);
    return forks;
  }
}
