package dev.widetrail.cli.io;

import java.util.Optional;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * A progress bar for a person, and nothing for a log. It redraws once a second, so as to take
 * nothing from the work.
 */
public final class Bar implements AutoCloseable {
  private static final int COLUMNS = 79;

  private final Optional<ProgressBar> bar;

  public Bar(Terminal terminal, long total) {
    bar =
        Optional.of(terminal)
            .filter(Terminal::interactive)
            .map(
                watched ->
                    new ProgressBarBuilder()
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(1000)
                        .setConsumer(new ConsoleProgressBarConsumer(watched.err(), COLUMNS))
                        .clearDisplayOnFinish()
                        .build());
  }

  public void show(long done, String note) {
    bar.ifPresent(shown -> shown.stepTo(Math.min(done, shown.getMax())).setExtraMessage(note));
  }

  @Override
  public void close() {
    bar.ifPresent(ProgressBar::close);
  }
}
