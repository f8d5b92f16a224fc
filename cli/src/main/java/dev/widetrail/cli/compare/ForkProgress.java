package dev.widetrail.cli.compare;

import dev.widetrail.benchmarks.Progress;
import dev.widetrail.cli.io.Bar;
import dev.widetrail.cli.io.Terminal;
import org.jspecify.annotations.Nullable;

/** A progress bar for a person, and one plain line for a log. */
final class ForkProgress implements Progress, AutoCloseable {

  private final Terminal terminal;
  private @Nullable Bar bar;

  ForkProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void report(int done, int total, String next) {
    if (done == 0) {
      terminal
          .err()
          .printf(
              "Timing in %d JMH fork%s of several seconds; keep the machine idle.%n",
              total, total == 1 ? "" : "s");
      bar = new Bar(terminal, total);
    }
    if (bar != null) {
      bar.show(done, next);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
