package dev.widetrail.cli.layer;

import com.google.common.base.Strings;
import dev.widetrail.cli.io.Terminal;
import dev.widetrail.diffusion.search.SearchReport;
import java.time.Duration;
import java.time.Instant;

/** A line that is redrawn every second for a person, and lines at growing intervals for a log. */
final class SearchProgress implements AutoCloseable {
  private static final int COLUMNS = 79;
  private static final long LONGEST_SILENCE_SECONDS = 600;

  private final Terminal terminal;
  private long nextSecond = 1;

  SearchProgress(Terminal terminal) {
    this.terminal = terminal;
  }

  void show(SearchReport soFar) {
    long seconds = Duration.between(terminal.start(), Instant.now()).toSeconds();
    if (seconds < nextSecond) {
      return;
    }
    String best =
        soFar.results().stream()
            .findFirst()
            .map(r -> "best " + r.xors() + " XORs")
            .orElse("none yet");
    String line =
        "%d s: %,d examined, %s, %s"
            .formatted(seconds, soFar.examined(), SearchView.share(soFar.coverage()), best);
    if (terminal.interactive()) {
      terminal.err().print("\r" + Strings.padEnd(line, COLUMNS, ' '));
      nextSecond = seconds + 1;
    } else {
      terminal.err().println(line);
      nextSecond = seconds + Math.min(seconds + 1, LONGEST_SILENCE_SECONDS);
    }
  }

  @Override
  public void close() {
    if (terminal.interactive()) {
      terminal.err().print("\r" + " ".repeat(COLUMNS) + "\r");
    }
  }
}
