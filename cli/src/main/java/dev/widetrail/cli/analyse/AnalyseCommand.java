package dev.widetrail.cli.analyse;

import dev.widetrail.analysis.checklist.Checklist;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.Bar;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.cli.io.StopSignal;
import dev.widetrail.framework.Design;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyse",
    aliases = "analyze",
    description =
        "Run every analysis on a design, and say how many rounds each kind of attack reaches.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail analyse craft",
      "  widetrail analyse my-cipher.toml --html security.html --latex security.tex",
      "  widetrail analyse led-like --layer midori --seconds 10 --json"
    })
public final class AnalyseCommand extends Subcommand {
  /** The last steps of a part, and the report, come after the time that the parts are given. */
  private static final double WORKING_SHARE = 0.94;

  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String name;

  @Mixin private DesignOptions designOptions;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "The time that the parts share; each then gives what it has proved (default: 60).")
  private double seconds = 60;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the samples of the avalanche (default: 0).")
  private long seed;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a report, with plots and drawings.")
  private @Nullable Path html;

  @Option(names = "--latex", paramLabel = "FILE", description = "Write the tables for LaTeX.")
  private @Nullable Path latex;

  @Override
  protected void run() throws IOException {
    OutputFile page = html == null ? null : OutputFile.at(html);
    OutputFile tables = latex == null ? null : OutputFile.at(latex);
    Design design = designOptions.load(name, terminal());
    try (StopSignal signal = new StopSignal()) {
      Summary summary = new Summary(analyse(design, signal), signal.hasCome(), command());
      try {
        if (page != null) {
          page.write(SecurityReport.of(summary));
        }
        if (tables != null) {
          tables.write(SecurityTables.latex(summary));
        }
      } finally {
        print(wantsJson() ? Json.format(SecurityJson.of(summary)) : SecurityTables.text(summary));
      }
      for (OutputFile file : Stream.of(page, tables).filter(Objects::nonNull).toList()) {
        tell("Wrote " + file.path() + "\n");
      }
    }
  }

  private Checklist analyse(Design design, StopSignal signal) {
    Duration limit = Duration.ofMillis((long) (WORKING_SHARE * timeLeft(seconds).toMillis()));
    try (Bar bar = new Bar(terminal(), (long) Math.ceil(seconds))) {
      return Checklist.of(
          design,
          limit,
          seed,
          () -> {
            bar.show(
                Duration.between(terminal().start(), Instant.now()).toSeconds(), "seconds at most");
            return !signal.hasCome();
          });
    }
  }
}
