package dev.widetrail.cli.layer;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Longs;
import dev.widetrail.benchmarks.DesignScorer;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Scorer;
import dev.widetrail.diffusion.search.Search;
import dev.widetrail.diffusion.search.Shard;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to search for. */
final class SearchOptions {
  /** No one analysis of a large state may take more than this share of the time. */
  private static final int ANALYSIS_SHARE = 10;

  @Parameters(
      arity = "0..1",
      paramLabel = "FAMILY",
      description = "vandermonde, involutory, recursive, cauchy or hadamard (default: all).")
  private @Nullable String family;

  @Option(names = "--field", paramLabel = "F", description = "A binary field, such as 0x13.")
  private @Nullable String field;

  @Option(names = "--order", paramLabel = "N", description = "The number of rows, 2 to 16.")
  private @Nullable Integer order;

  @Option(names = "--class", paramLabel = "C", description = "mds or nmds.")
  private @Nullable String matrixClass;

  @Option(names = "--involutory", description = "Only matrices that are their own inverse.")
  private boolean involutory;

  @Option(
      names = "--serial",
      description = "Only plain powers of a companion matrix, which keep their serial form.")
  private boolean serial;

  @Option(
      names = "--skip",
      paramLabel = "LIST",
      description = "Only this skip set, such as n-1 or 1,n, or none.")
  private @Nullable String skip;

  @Option(
      names = "--design",
      paramLabel = "DESIGN",
      description =
          "Weigh XORs against active S-boxes in this design. " + DesignOptions.DESIGN_HELP)
  private @Nullable String design;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Replaces the design's round count, where active S-boxes are counted.")
  private @Nullable Integer rounds;

  @Option(
      names = "--target",
      paramLabel = "N",
      description = "Active S-boxes to match (default: what an MDS layer gives the design).")
  private @Nullable Integer target;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many results to keep without --design (default: 10).")
  private @Nullable Integer top;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the descents (default: 0).")
  private long seed;

  @Option(names = "--shard", paramLabel = "I/N", description = "Do share I of N, counted from 1.")
  private String shard = "1/1";

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  private @Nullable Integer threads;

  Search search(Duration limit) {
    if (field == null || order == null || matrixClass == null) {
      throw new IllegalArgumentException(
          "%s is missing: search needs --field, --order and --class, or else --merge FILE..."
              .formatted(field == null ? "--field" : order == null ? "--order" : "--class"));
    }
    checkArgument(
        design != null || (rounds == null && target == null),
        "--rounds and --target need --design");
    checkArgument(
        design == null || top == null, "--design gives the whole front, so leave out --top");
    Field parsed = Field.parse(field);
    Search.Builder search =
        Search.builder(parsed, order, wanted(matrixClass))
            .involutory(involutory)
            .serial(serial)
            .seed(seed)
            .shard(Shard.parse(shard));
    search = family == null ? search : search.family(Family.parse(family));
    search = skip == null ? search : search.skip(skipSet(skip, order));
    search = top == null ? search : search.top(top);
    search = threads == null ? search : search.threads(threads);
    if (design != null) {
      Design loaded = Designs.load(design);
      search.scorer(
          DesignScorer.of(
              rounds == null ? loaded : loaded.withRounds(rounds),
              parsed,
              order,
              target == null ? OptionalInt.empty() : OptionalInt.of(target),
              limit.dividedBy(ANALYSIS_SHARE)));
    }
    return search.build();
  }

  /**
   * The scorer of a stored search, in the design that is given, or else in a named one that scores
   * alike.
   */
  Optional<Scorer> scorerOf(Query query) {
    checkArgument(
        design == null || query.design().isPresent(),
        "these shards were searched without a design, so leave out --design");
    return query
        .design()
        .filter(setting -> design != null || Designs.names().contains(setting.name()))
        .<Scorer>map(
            setting ->
                DesignScorer.of(
                    Designs.load(design == null ? setting.name() : design)
                        .withRounds(setting.rounds()),
                    query.field(),
                    query.order(),
                    OptionalInt.of(setting.target()),
                    Duration.ZERO))
        .filter(scorer -> design != null || query.design().equals(Optional.of(scorer.setting())));
  }

  private static MatrixClass wanted(String name) {
    checkArgument(name.matches("(?i)(n|near-)?mds"), "--class must be mds or nmds, not '%s'", name);
    return name.equalsIgnoreCase("mds") ? MatrixClass.MDS : MatrixClass.NMDS;
  }

  /** Read as part of a construction that takes any skip set, so that both commands agree. */
  private static SkipSet skipSet(String text, int order) {
    String list = text.isBlank() ? "none" : CharMatcher.whitespace().removeFrom(text);
    Construction any =
        Construction.parse("recursive --field 0x7 --theta 1 --order " + order + " --skip " + list);
    return SkipSet.of(
        order, Longs.toArray(Objects.requireNonNull(any.parameters().get(Parameter.SKIP))));
  }
}
