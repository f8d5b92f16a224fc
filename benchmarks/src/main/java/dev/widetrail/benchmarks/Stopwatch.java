package dev.widetrail.benchmarks;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A series of forks: it reports their progress, and gives an unsteady one a second chance. */
final class Stopwatch {
  private final Bench bench;
  private final Progress progress;
  private final int total;
  private final List<Machine> machines = new ArrayList<>();
  private int done;

  /** Bounds the time that a busy machine can add. */
  private int retriesLeft;

  Stopwatch(Bench bench, Progress progress, int total) {
    this.bench = bench;
    this.progress = progress;
    this.total = total;
    this.retriesLeft = 1 + total / 4;
  }

  Fork baseline() {
    return run("AESEngine", bench::baseline);
  }

  Fork time(Design design, Engine engine, Direction direction) {
    String what = (engine + " " + direction).toLowerCase(Locale.ROOT);
    Fork fork =
        run(design.layer().name() + ", " + what, () -> bench.time(design, engine, direction));
    if (engine == Engine.BITSLICED) {
      machines.add(fork.machine());
    }
    return fork;
  }

  /** The machine, with the narrowest words that any bitsliced fork ran on. */
  Machine machine() {
    return machines.stream().min(Comparator.comparingInt(Machine::vectorBits)).orElseThrow();
  }

  private Fork run(String what, Supplier<Fork> timing) {
    progress.report(done++, total, what);
    Fork fork = timing.get();
    return fork.steady() || retriesLeft-- <= 0 ? fork : timing.get();
  }
}
