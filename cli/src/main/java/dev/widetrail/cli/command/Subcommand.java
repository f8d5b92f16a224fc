package dev.widetrail.cli.command;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/**
 * What every command shares. Bad input is an {@link IllegalArgumentException} or an {@link
 * IOException} (exit 2), and a negative answer is an {@link AnswerIsNo} (exit 1).
 */
public abstract class Subcommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @ParentCommand private Supplier<Terminal> parent;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  protected abstract void run() throws IOException;

  @Override
  public final Integer call() throws IOException {
    run();
    return 0;
  }

  protected final Terminal terminal() {
    return parent.get();
  }

  protected final boolean wantsJson() {
    return json;
  }

  /** Writes a result to standard output, and ends its last line. */
  protected final void print(String text) throws IOException {
    terminal().out().write((text.endsWith("\n") ? text : text + "\n").getBytes(UTF_8));
  }

  protected final void print(JsonNode json) throws IOException {
    print(Json.format(json));
  }

  /** What is left of {@code --seconds}, which covers the whole command, its printing included. */
  protected final Duration timeLeft(double seconds) {
    checkArgument(seconds > 0, "--seconds must be more than 0, not %s", seconds);
    long spent = Duration.between(terminal().start(), Instant.now()).toMillis();
    double printing = Math.min(400, 100 * seconds);
    return Duration.ofMillis((long) Math.max(0, 1000 * seconds - printing - spent));
  }

  /** The command line, quoted for a POSIX shell. */
  protected final String command() {
    return spec.root().commandLine().getParseResult().originalArgs().stream()
        .map(word -> word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(joining(" ", "widetrail ", ""));
  }

  /** Text goes to standard error when standard output is for JSON. */
  protected final void tell(String text) throws IOException {
    if (json) {
      terminal().err().print(text);
    } else {
      print(text);
    }
  }
}
