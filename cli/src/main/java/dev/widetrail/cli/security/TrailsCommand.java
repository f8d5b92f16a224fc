package dev.widetrail.cli.security;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.DifferentialExperiment;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.analysis.related.RelatedTrails;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "trails",
    description = "Give the least active S-boxes for each number of rounds, with trails to match.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail trails aes-128",
      "  widetrail trails led-like --layer midori --rounds 16 --draw 7",
      "  widetrail trails rijndael-256-256 --layer midori --seconds 20 --json",
      "  widetrail trails skinny-64-64 --rounds 5 --lp skinny.lp --propagation linear",
      "  widetrail trails present-80 --values --draw 14",
      "  widetrail trails skinny-64-128 --rounds 11 --related key",
      "  widetrail trails toy"
    })
public final class TrailsCommand extends Subcommand {
  private static final int MAX_KEYS = 4096;

  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String name;

  @Mixin private DesignOptions designOptions = new DesignOptions();

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "After S seconds, report the proved bounds and the best trails (default: 60).")
  private double seconds = 60;

  @Option(
      names = "--values",
      description = "Also find the best trails of actual differences and masks, and their weights.")
  private boolean values;

  @Option(
      names = "--related",
      paramLabel = "INPUT",
      description = "Also bound the trails with a difference in the key, the tweak or both.")
  private @Nullable Related related;

  @Option(
      names = "--draw",
      paramLabel = "N",
      split = ",",
      description = "Draw the trails of these numbers of rounds, or 'all' (default: the longest).")
  private @Nullable List<String> draw;

  @Option(
      names = "--lp",
      paramLabel = "FILE",
      description =
          "Also write the model of --rounds rounds in LP format; - prints only the model.")
  private @Nullable Path lp;

  @Option(
      names = "--propagation",
      paramLabel = "KIND",
      description = "The trails that --lp models: differential (default) or linear.")
  private @Nullable Propagation propagation;

  @Option(
      names = "--by-branch",
      description = "Draw and export the model of the branch number, not that of the matrix.")
  private boolean byBranch;

  @Option(
      names = "--keys",
      paramLabel = "N",
      description = "The keys under which a block of 8 or 16 bits is measured (default: 64).")
  private int keys = 64;

  @Option(names = "--seed", paramLabel = "N", description = "Picks those keys (default: 0).")
  private long seed;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "The engine that is measured: reference, table (default) or bitsliced.")
  private Engine engine = Engine.TABLE;

  @Override
  protected void run() throws IOException {
    checkArgument(keys >= 1 && keys <= MAX_KEYS, "--keys must be 1 to %s, not %s", MAX_KEYS, keys);
    checkArgument(lp != null || propagation == null, "--propagation chooses a model for --lp");
    boolean onlyModel = lp != null && lp.toString().equals("-");
    checkArgument(
        !onlyModel || (!values && related == null),
        "--lp - prints only the single-key model; leave out --values and --related");
    OutputFile modelFile = lp == null || onlyModel ? null : OutputFile.at(lp);
    Design design = designOptions.load(name, terminal());
    List<Integer> drawn = drawn(design.sboxLayers());
    int shares = related == null ? 1 : 2;
    Optional<ValuesView> real =
        values
            ? Optional.of(
                new ValuesView(design, timeLeft(seconds).multipliedBy(3).dividedBy(4L * shares)))
            : Optional.empty();
    TrailAnalysis analysis = TrailAnalysis.of(design, timeLeft(seconds).dividedBy(shares));
    if (onlyModel) {
      checkArgument(
          !wantsJson(), "--lp - and --json cannot share standard output; give --lp a file");
      print(model(analysis));
      return;
    }
    if (modelFile != null) {
      modelFile.write(model(analysis));
      terminal().err().println("Wrote " + lp);
    }
    Optional<ExperimentView> experiment =
        DifferentialExperiment.supports(design)
            ? Optional.of(ExperimentView.run(analysis, engine, keys, seed, timeLeft(seconds)))
            : Optional.empty();
    if (wantsJson()) {
      ObjectNode json = TrailsJson.of(analysis, experiment);
      real.ifPresent(view -> view.addTo(json));
      related(design).ifPresent(view -> view.addTo(json));
      print(json);
    } else {
      List<String> parts = new ArrayList<>();
      parts.add(new TrailsText(analysis).text(drawn, byBranch, experiment));
      real.ifPresent(view -> parts.add(view.text(drawn)));
      related(design).ifPresent(view -> parts.add(view.text(drawn)));
      print(String.join("\n\n", parts));
    }
    if (analysis.missedSolver()) {
      terminal()
          .err()
          .println("CP-SAT does not run here, so these bounds are those that need none.");
    }
  }

  /** This takes all the time that is left, so it comes last. */
  private Optional<RelatedView> related(Design design) {
    return Optional.ofNullable(related)
        .map(input -> new RelatedView(RelatedTrails.of(design, input, timeLeft(seconds))));
  }

  private List<Integer> drawn(int rounds) {
    if (draw == null) {
      return List.of(rounds);
    }
    if (draw.equals(List.of("all"))) {
      return IntStream.rangeClosed(1, rounds).boxed().toList();
    }
    for (String each : draw) {
      checkArgument(
          each.matches("0*[1-9]\\d{0,3}") && Integer.parseInt(each) <= rounds,
          "--draw takes 'all' or numbers of rounds from 1 to %s, not '%s'",
          rounds,
          each);
    }
    return draw.stream().map(Integer::valueOf).toList();
  }

  private String model(TrailAnalysis analysis) {
    ActiveSboxes active =
        propagation == Propagation.LINEAR ? analysis.linear() : analysis.differential();
    int rounds = analysis.design().sboxLayers();
    return byBranch
        ? active.lpByBranch(rounds)
        : active
            .lpByMatrix(rounds)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no model by matrix, since "
                            + active.obstacle().orElseThrow()
                            + "; add --by-branch"));
  }
}
