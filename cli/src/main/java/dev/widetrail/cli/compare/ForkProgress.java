package dev.widetrail.cli.compare;

import dev.widetrail.benchmarks.Progress;
import dev.widetrail.cli.io.Terminal;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar for a person, and one plain line for a log. */
final class ForkProgress implements Progress, AutoCloseable {
  private static final int COLUMNS = 79;

  private final Terminal terminal;
  private @Nullable ProgressBar bar;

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
      bar = terminal.interactive() ? newBar(total) : null;
    }
    if (bar != null) {
      bar.stepTo(done).setExtraMessage(next);
    }
  }

  /** It redraws once a second, so as to take nothing from the benchmark. */
  private ProgressBar newBar(int total) {
    return new ProgressBarBuilder()
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(1000)
        .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), COLUMNS))
        .clearDisplayOnFinish()
        .build();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
