package dev.widetrail.cli.layer;

import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.command.Subcommand;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.ConstructionFinder;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Outcome;
import dev.widetrail.diffusion.construct.Outcome.Found;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "construct",
    description = "Build an MDS or NMDS matrix, finding the parameters that are left out.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail construct --field 0x11b --order 6 --class nmds --involutory",
      "  widetrail construct vandermonde --field 0x13 --skip n-1 --x 1,2,4,8 --y 3,6,12,11",
      "  widetrail construct recursive --field 0x13 --last-row 1,2,0,0 --class mds",
      "  widetrail construct cauchy --field 'GF(13)' --order 4 --format latex"
    })
public final class ConstructCommand extends Subcommand {
  private static final double SECONDS_TO_SEARCH = 10;
  private static final double SECONDS_TO_PROVE = 60;

  @Parameters(
      arity = "0..1",
      paramLabel = "FAMILY",
      description =
          "vandermonde, involutory, recursive, cauchy or hadamard (default: one that works).")
  private @Nullable String family;

  @Option(
      names = "--field",
      required = true,
      paramLabel = "F",
      description = "The field, such as 0x11b, 'GF(13)' or 'GF(3^3)/x^3+2x+1'.")
  private String field;

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "The number of rows, 2 to 256 (default: the length of a list given).")
  private @Nullable Integer order;

  @Option(
      names = "--class",
      paramLabel = "C",
      description = "mds or nmds (default: what the parameters give; else mds, failing that nmds).")
  private @Nullable String matrixClass;

  @Option(names = "--involutory", description = "The matrix must be its own inverse.")
  private boolean involutory;

  @Mixin private ParameterOptions parameters;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the search (default: 0).")
  private long seed;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Time limit (default: 10 to find parameters, 60 to prove given ones).")
  private @Nullable Double seconds;

  @Mixin private MatrixFormatOption form;

  @Override
  protected void run() throws IOException {
    ConstructionFinder finder = finder();
    double usual = finder.isComplete() ? SECONDS_TO_PROVE : SECONDS_TO_SEARCH;
    Outcome outcome = finder.find(timeLeft(seconds == null ? usual : seconds));
    if (outcome instanceof Outcome.NoneExists none) {
      throw new AnswerIsNo("none exists: " + none.reason() + advice(none.alternative()));
    }
    if (outcome instanceof Outcome.NoneFound none) {
      throw new AnswerIsNo("none found: " + none.reason() + advice(none.alternative()));
    }
    Found found = (Found) outcome;
    if (wantsJson()) {
      print(ConstructionView.json(found.construction(), found.classification()));
    } else {
      print(ConstructionView.text(found.construction(), found.classification(), form.format()));
    }
  }

  private ConstructionFinder finder() {
    ConstructionFinder finder =
        ConstructionFinder.parse(
                Field.parse(field),
                order == null ? OptionalInt.empty() : OptionalInt.of(order),
                parameters.texts())
            .withSeed(seed);
    finder = family == null ? finder : finder.withFamily(Family.parse(family));
    finder = matrixClass == null ? finder : finder.withClass(parseClass(matrixClass));
    return involutory ? finder.involutory() : finder;
  }

  private static MatrixClass parseClass(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "mds" -> MatrixClass.MDS;
      case "nmds", "near-mds" -> MatrixClass.NMDS;
      default ->
          throw new IllegalArgumentException("--class must be mds or nmds, not '" + name + "'");
    };
  }

  private static String advice(Optional<Found> alternative) {
    return alternative
        .map(
            found -> {
              Construction construction = found.construction();
              return "\nThe family %s over %s has one:\n  %s"
                  .formatted(
                      construction.family(),
                      construction.field(),
                      ConstructionView.command(construction));
            })
        .orElse("");
  }
}
