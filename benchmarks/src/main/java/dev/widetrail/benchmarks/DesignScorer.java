package dev.widetrail.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Hashing;
import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.ActivityTables;
import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.analysis.TrailAnalysis.Target;
import dev.widetrail.benchmarks.internal.timing.Gates;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.search.Scorer;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Substitution;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;

/**
 * Scores the layers of a search in a design, with the bounds that a comparison uses.
 *
 * <pre>{@code
 * Scorer scorer = DesignScorer.of(design, field, 4, OptionalInt.empty(), Duration.ofSeconds(5));
 * Search search = Search.builder(field, 4, MatrixClass.NMDS).scorer(scorer).build();
 * }</pre>
 */
public final class DesignScorer implements Scorer {
  private static final int REMEMBERED = 4096;
  private static final int ALWAYS_EXACT_CELLS = 16;

  private final Design design;
  private final Duration limit;
  private final Setting setting;

  private final Cache<ActivityTables, Score> scores =
      CacheBuilder.newBuilder().maximumSize(REMEMBERED).build();

  private DesignScorer(Design design, int target, Duration limit) {
    this.design = design;
    this.limit = limit;

    // Stored shards hold the first kind, and must go on matching.
    String scored =
        design.script().isClassic() && design.parts().get("permute") instanceof CellPermutation
            ? List.of(
                    Arrays.toString(design.permutation()),
                    design.lastRound(),
                    Gates.of(new Substitution(design.sboxes()), design.cells()))
                .toString()
            : design.toFile();
    String fingerprint = Hashing.murmur3_32_fixed().hashString(scored, UTF_8).toString();
    setting = new Setting(design.name(), design.cellBits(), design.rounds(), target, fingerprint);
  }

  /**
   * The scorer for layers of one field and order.
   *
   * @param target the active S-boxes to match; by default, what an MDS layer gives the design
   * @param limit the time for each analysis; up to 16 cells and order 8 the bounds are exact anyway
   * @throws IllegalArgumentException if such layers do not fit the design
   */
  public static DesignScorer of(
      Design design, Field field, int order, OptionalInt target, Duration limit) {
    Design shaped =
        design.withLayer(Layer.of(Matrix.identity(field, order)).withName("over " + field));
    int active =
        (target.isPresent()
                ? new Target(target.getAsInt(), true)
                : TrailAnalysis.of(shaped, limit).defaultTarget())
            .activeSboxes();
    return new DesignScorer(shaped, active, limit);
  }

  @Override
  public Setting setting() {
    return setting;
  }

  @Override
  public Score score(Layer layer) {
    Design candidate = design.withLayer(layer);
    try {
      return scores.get(ActivityTables.of(candidate), () -> analyse(candidate));
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  private Score analyse(Design candidate) {
    TrailAnalysis analysis = TrailAnalysis.of(candidate, limit);
    RoundCount matched = analysis.matchedRounds(setting.target());
    int rounds = design.sboxLayers();
    List<ActiveSboxes> kinds = List.of(analysis.differential(), analysis.linear());
    int active = kinds.stream().mapToInt(kind -> kind.proved(rounds)).min().orElse(0);
    boolean exact =
        (matched.certainty() == RoundCount.Certainty.EXACT
                || matched.certainty() == RoundCount.Certainty.NEVER)
            && (design.cells() <= ALWAYS_EXACT_CELLS
                || kinds.stream().anyMatch(k -> k.attained(rounds).equals(OptionalInt.of(active))));
    return new Score(active, matched.rounds(), exact);
  }

  @Override
  public long gatesPerBlock(int xors, int rounds) {
    return Gates.perBlock(design.withRounds(rounds), layer -> xors);
  }
}
