package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The top command: it picks a subcommand, and turns what goes wrong into a message and a status.
 */
@Command(name = "widetrail", mixinStandardHelpOptions = true, scope = CommandLine.ScopeType.INHERIT)
final class Widetrail {
  private final Terminal terminal;

  private Widetrail(Terminal terminal) {
    this.terminal = terminal;
  }

  Terminal terminal() {
    return terminal;
  }

  static int run(Terminal terminal, String... arguments) {
    Locale.setDefault(Locale.ROOT);
    CommandLine line = new CommandLine(new Widetrail(terminal));
    for (String name :
        "Compare Construct Classify Trails Sbox Circuit Search Encrypt Decrypt Vectors Bench Show List"
            .split(" ", -1)) {
      try {
        line.addSubcommand(Class.forName("dev.widetrail.cli." + name + "Command"));
      } catch (ClassNotFoundException e) {
        continue;
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (e instanceof AnswerIsNo
                  || e instanceof IllegalArgumentException
                  || e instanceof IOException
                  || e instanceof UncheckedIOException) {
                terminal.err().println("widetrail: " + e.getMessage());
                return e instanceof AnswerIsNo ? 1 : 2;
              }
              throw e;
            })
        .execute(arguments);
  }
}
