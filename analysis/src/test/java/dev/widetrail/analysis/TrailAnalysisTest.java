package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.analysis.RoundCount.Certainty;
import dev.widetrail.analysis.internal.count.Counter;
import dev.widetrail.analysis.internal.model.Patterns;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TrailAnalysisTest {
  private static final Design MDS = TestDesigns.of(Layers.named("led"), 4);
  private static final Design NMDS = MDS.withLayer(Layers.named("midori"));
  private static final Field BYTES = Field.binary(0x11b);
  private static final Sbox BYTE_SBOX =
      Sbox.of(IntStream.range(0, 256).map(x -> (int) BYTES.power(x, 254)).toArray());

  private static RoundCount exactly(int rounds) {
    return new RoundCount(OptionalInt.of(rounds), Certainty.EXACT);
  }

  @Test
  void matchesRoundsToTheTargetOfAnMdsLayer() {
    TrailAnalysis analysis = TrailAnalysis.of(NMDS.withRounds(10));
    assertThat(analysis.defaultTarget()).isEqualTo(new TrailAnalysis.Target(55, true));
    assertThat(analysis.matchedRounds(58)).isEqualTo(exactly(15));
    assertThat(analysis.matchedRoundsByBranch(58)).isEqualTo(exactly(16));
    assertThat(analysis.matchedRounds(1)).isEqualTo(exactly(1));
  }

  @Test
  void goesAsFarAsADesignMay() {
    TrailAnalysis analysis = TrailAnalysis.of(NMDS);
    assertThat(analysis.matchedRounds(4096)).isEqualTo(exactly(1024));
    assertThat(analysis.matchedRounds(4097)).isEqualTo(Counter.NEVER);
    assertThat(analysis.linear().attained(1023)).hasValue(4090);
    assertThatIllegalArgumentException().isThrownBy(() -> analysis.linear().byBranch(1025));
    assertThatIllegalArgumentException().isThrownBy(() -> analysis.matchedRounds(0));
  }

  @Test
  void theWeakestSboxSetsTheThreshold() {
    assertThat(TrailAnalysis.of(MDS).thresholdRounds()).isEqualTo(exactly(7));
    Sbox linear = Sbox.of(IntStream.range(0, 16).toArray());
    Design mixed = MDS.toBuilder().sboxes(List.of(TestDesigns.PRESENT, linear)).build();
    assertThat(TrailAnalysis.of(mixed).thresholdRounds()).isEqualTo(Counter.NEVER);
    assertThat(TrailAnalysis.of(mixed).differential().log2Bound(4)).hasValue(0);
  }

  @Test
  void theThresholdRoundsUpBetweenPowersOfTwo() {
    Sbox sbox = Sbox.of(14, 4, 13, 1, 2, 15, 11, 8, 3, 10, 6, 12, 5, 9, 0, 7);
    TrailAnalysis analysis = TrailAnalysis.of(MDS.withSbox(sbox));
    // Heys's tutorial gives 8/16 and a bias of 6/16; (9/16)^77 is still above 2^-64.
    assertThat(analysis.differential().threshold()).hasValue(64);
    assertThat(analysis.linear().threshold()).hasValue(78);
    assertThat(analysis.thresholdRounds()).isEqualTo(exactly(14));
  }

  @Test
  void withNoTimeALargeStateKeepsProofsAndTrailsApart() {
    TrailAnalysis analysis =
        TrailAnalysis.of(TestDesigns.of(Layers.named("midori"), 8), Duration.ZERO);
    assertThat(analysis.differential().byMatrix(8)).hasValue(32);
    assertThat(analysis.differential().attained(8).getAsInt()).isBetween(33, 128);
    assertThat(analysis.matchedRounds(100))
        .isEqualTo(new RoundCount(OptionalInt.of(26), Certainty.AT_MOST));
  }

  @Test
  void aboveOrderEightOnlyAnMdsLayerHasABoundByMatrix() {
    Matrix cauchy = Matrix.of(BYTES, 10, 10, (i, j) -> BYTES.inverse(i ^ (16 + j)));
    Layer binary = Layer.of(Matrix.of(Field.GF2, 10, 10, (i, j) -> i == j ? 0 : 1));
    Design design = TestDesigns.of(binary, 2).toBuilder().sbox(BYTE_SBOX).build();
    TrailAnalysis mds = TrailAnalysis.of(design.withLayer(Layer.of(cauchy)));
    assertThat(mds.linear().byMatrix(4)).hasValue(33).isEqualTo(mds.linear().attained(4));
    TrailAnalysis other = TrailAnalysis.of(design);
    assertThat(other.linear().byBranch(2)).isEqualTo(4);
    assertThat(other.linear().byMatrix(2)).isEmpty();
    assertThat(other.linear().trail(2)).isEmpty();
    assertThat(other.matchedRounds(10))
        .isEqualTo(new RoundCount(other.matchedRoundsByBranch(10).rounds(), Certainty.AT_MOST));
    assertThat(other.matchedRoundsByBranch(4)).isEqualTo(exactly(2));
  }

  @Test
  void anotherLayerSharesWhatIsKnown() {
    TrailAnalysis first = TrailAnalysis.of(TestDesigns.of(Layers.named("led"), 6).withRounds(7));
    Trail trail = first.differential().trail(7).orElseThrow();
    TrailAnalysis second = first.withLayer(Layers.named("led").inverse(), Duration.ZERO);
    assertThat(second.differential().trail(7)).contains(trail);
    assertThat(second.differential().byMatrix(7)).hasValue(trail.activeSboxes());
  }

  @Test
  void equalTablesAreRecognised() {
    ActivityTables tables = ActivityTables.of(MDS);
    assertThat(tables)
        .isEqualTo(ActivityTables.of(MDS.withLayer(Layers.named("led").inverse())))
        .isNotEqualTo(ActivityTables.of(NMDS));
    assertThat(ActivityTables.of(NMDS).matchedRounds(58, Duration.ZERO)).hasValue(15);
    assertThat(tables.matchedRounds(6401, Duration.ZERO)).isEmpty();
  }

  @Test
  void aLayerThatMixesNothingNeverDiffuses() {
    Design design = MDS.withLayer(Layer.of(Matrix.identity(Field.GF2, 4)));
    assertThat(FullDiffusion.of(design))
        .isEqualTo(new FullDiffusion(OptionalInt.empty(), OptionalInt.empty()));
    assertThat(TrailAnalysis.of(design).linear().attained(300)).hasValue(300);
  }

  @Test
  void diffusionCanBeFasterBackwards() {
    Matrix sparse = Matrix.circulant(Field.binary(0x13), 1, 2, 0, 0);
    assertThat(FullDiffusion.of(TestDesigns.of(Layer.of(sparse), 1)))
        .isEqualTo(new FullDiffusion(OptionalInt.of(3), OptionalInt.of(1)));
  }

  @Test
  void theCheckerAcceptsExactlyTheStepsThatValuesTake() {
    Design design = TestDesigns.of(Layers.named("skinny"), 1);
    for (Propagation propagation : Propagation.values()) {
      boolean[][] steps = BruteForce.columnSteps(design, propagation);
      TrailChecker checker = new TrailChecker(design, propagation);
      for (int pair = 0; pair < 256; pair++) {
        Trail trail =
            new Trail(
                design,
                Patterns.of(
                    LongStream.of(pair / 16, pair % 16)
                        .mapToObj(pattern -> BitSet.valueOf(new long[] {pattern}))
                        .toList()));
        assertThat(checker.followsMatrix(trail)).isEqualTo(pair > 0 && steps[pair / 16][pair % 16]);
        assertThat(checker.followsBranch(trail, 4))
            .isEqualTo(pair >= 16 && pair % 16 > 0 && Integer.bitCount(pair) >= 4);
      }
    }
  }
}
