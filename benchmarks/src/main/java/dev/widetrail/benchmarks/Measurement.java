package dev.widetrail.benchmarks;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** One design's throughput, beside that of Bouncy Castle's {@code AESEngine} in the same run. */
public record Measurement(Machine machine, Speed baseline, Throughput throughput) {
  /** The most forks that a figure may be asked to have. */
  public static final int MAX_FORKS = 100;

  /** Times a design with JMH, in three forks for each figure. */
  public static Measurement of(Design design) {
    return of(design, 3, Bench.jmh(), Progress.NONE);
  }

  /**
   * Times a design. The figures take turns, so that a change in the machine's load hits them all.
   */
  public static Measurement of(Design design, int forks, Bench bench, Progress progress) {
    checkArgument(
        forks >= 1 && forks <= MAX_FORKS, "forks must be 1 to %s, not %s", MAX_FORKS, forks);
    design.newCipher(Engine.REFERENCE); // Refuses at once a block that is not whole bytes.
    Stopwatch watch = new Stopwatch(bench, progress, 5 * forks);
    List<Speed> speeds =
        inTurns(
            forks,
            List.of(
                watch::baseline,
                () -> watch.time(design, Engine.TABLE, Direction.ENCRYPT),
                () -> watch.time(design, Engine.TABLE, Direction.DECRYPT),
                () -> watch.time(design, Engine.BITSLICED, Direction.ENCRYPT),
                () -> watch.time(design, Engine.BITSLICED, Direction.DECRYPT)));
    return new Measurement(
        watch.machine(),
        speeds.get(0),
        new Throughput(
            new Throughput.Speeds(speeds.get(1), speeds.get(2)),
            new Throughput.Speeds(speeds.get(3), speeds.get(4))));
  }

  private static List<Speed> inTurns(int forks, List<Supplier<Fork>> timings) {
    List<List<Fork>> results =
        timings.stream().<List<Fork>>map(timing -> new ArrayList<>()).toList();
    for (int turn = 0; turn < forks; turn++) {
      for (int i = 0; i < timings.size(); i++) {
        results.get(i).add(timings.get(i).get());
      }
    }
    return results.stream().map(Speed::of).toList();
  }
}
