package dev.widetrail.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The analysis on real ciphers. Midori's and SKINNY's designers published the same tables. */
class PublishedBoundsTest {
  private static final int[] MDS = {1, 5, 9, 25, 26, 30, 34, 50, 51, 55, 59, 75, 76, 80, 84, 100};
  private static final int[] NMDS = {1, 4, 7, 16, 17, 20, 23, 32, 33, 36, 39, 48, 49, 52, 55, 64};

  private static void assertTable(ActiveSboxes active, int[] byBranch, int... byMatrix) {
    for (int r = 1; r <= byMatrix.length; r++) {
      assertThat(active.byBranch(r)).isEqualTo(byBranch[r - 1]);
      assertThat(active.byMatrix(r)).hasValue(byMatrix[r - 1]).isEqualTo(active.attained(r));
    }
  }

  private static void assertBothTables(Design design, int[] byBranch, int... byMatrix) {
    TrailAnalysis analysis = TrailAnalysis.of(design);
    assertTable(analysis.differential(), byBranch, byMatrix);
    assertTable(analysis.linear(), byBranch, byMatrix);
  }

  private static Design ledLike(long[][] matrix) {
    return Designs.ledLike().withLayer(Layer.of(Matrix.of(Field.binary(0x13), matrix)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aes-128", "led-64"})
  void mdsWithShiftRows(String name) {
    assertBothTables(Designs.named(name), MDS, MDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"midori-64", "midori-128"})
  void midori(String name) {
    assertBothTables(
        Designs.named(name), NMDS, 1, 4, 7, 16, 23, 30, 35, 38, 41, 50, 57, 62, 67, 72, 75, 84);
  }

  @Test
  void midorisMatrixWithShiftRows() {
    Design design = Designs.ledLike().withLayer(Layers.named("midori"));
    assertBothTables(design, NMDS, 1, 4, 7, 16, 18, 20, 26, 32, 34, 36, 42, 48, 50, 52, 58, 64);
  }

  @Test
  void skinny() {
    TrailAnalysis analysis = TrailAnalysis.of(Designs.named("skinny-64-64"));
    int[] byBranch = IntStream.rangeClosed(1, 22).toArray();
    int[] differential = {
      1, 2, 5, 8, 12, 16, 26, 36, 41, 46, 51, 55, 58, 61, 66, 75, 82, 88, 92, 96, 102, 108
    };
    int[] linear = {
      1, 2, 5, 8, 13, 19, 25, 32, 38, 43, 48, 52, 55, 58, 64, 70, 76, 80, 85, 90, 96, 102
    };
    assertTable(analysis.differential(), byBranch, differential);
    assertTable(analysis.linear(), byBranch, linear);
    assertThat(analysis.differential().byMatrix(30)).hasValue(148);
    assertThat(analysis.linear().byMatrix(30)).hasValue(141);
  }

  @Test
  void aConstructedNmdsLayer() {
    long[][] matrix = {{11, 10, 10, 1}, {9, 9, 8, 1}, {7, 6, 6, 0}, {4, 4, 5, 1}};
    TrailAnalysis analysis = TrailAnalysis.of(ledLike(matrix));
    int[] differential = {1, 4, 8, 18, 25, 28, 33, 37, 45, 52, 57, 62, 69, 75, 81, 86};
    int[] linear = {1, 4, 8, 18, 25, 28, 34, 38, 46, 52, 57, 63, 69, 75, 81, 87};
    assertTable(analysis.differential(), NMDS, differential);
    assertTable(analysis.linear(), NMDS, linear);
  }

  @Test
  void aConstructedInvolutoryNmdsLayer() {
    long[][] matrix = {{10, 11, 11, 11}, {8, 9, 8, 8}, {7, 7, 6, 7}, {4, 4, 4, 5}};
    assertBothTables(
        ledLike(matrix), NMDS, 1, 4, 9, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60, 64);
  }

  @Test
  void largeStatesClose() {
    Design square = Designs.aesLike().withLayer(Layers.named("whirlpool")).withRounds(4);
    int[] wideTrail = {1, 9, 17, 81};
    assertBothTables(square, wideTrail, wideTrail);
    int[] rijndael = {1, 5, 9, 25, 41, 50};
    assertBothTables(Designs.named("rijndael-256-256").withRounds(6), rijndael, rijndael);
  }

  @ParameterizedTest
  @CsvSource({
    "aes-like, 4, 55, 2",
    "led-like, 7, 200, 2",
    "midori-64, 7, 100, 3",
    "skinny-64-64, 8, 200, 6"
  })
  void roundCounts(String name, int threshold, int target, int diffusion) {
    TrailAnalysis analysis = TrailAnalysis.of(Designs.named(name));
    assertThat(analysis.thresholdRounds().rounds()).hasValue(threshold);
    assertThat(analysis.defaultTarget()).isEqualTo(new TrailAnalysis.Target(target, true));
    assertThat(analysis.fullDiffusion())
        .isEqualTo(new FullDiffusion(OptionalInt.of(diffusion), OptionalInt.of(diffusion)));
  }

  /** The differentials are the literature's longest for AES, Midori and SKINNY. */
  @ParameterizedTest
  @CsvSource({
    "aes-128, aes, 4, 256, 4",
    "midori-64, midori, 6, 256, 6",
    "skinny-64-64, skinny, 12, 12, 11",
    "led-like, midori, 7, 160, 7"
  })
  void impossibleDifferentialsAndZeroCorrelationHulls(
      String name, String layer, int rounds, int pairs, int hullRounds) {
    Design design = Designs.named(name).withLayer(Layers.named(layer));
    Duration limit = Duration.ofMinutes(1);
    Impossibility impossible = Impossibility.of(design, Propagation.DIFFERENTIAL, limit);
    assertThat(impossible.rounds()).hasValue(rounds);
    assertThat(impossible.pairs()).hasSize(pairs);
    assertThat(Impossibility.of(design, Propagation.LINEAR, limit).rounds()).hasValue(hullRounds);
  }

  @Test
  void craft() {
    assertBothTables(
        Designs.named("craft"),
        IntStream.rangeClosed(1, 18).toArray(),
        1,
        2,
        4,
        6,
        10,
        14,
        20,
        26,
        32,
        36,
        40,
        44,
        48,
        52,
        56,
        60,
        64,
        68);
    assertThat(TrailAnalysis.of(Designs.named("craft")).matchedRounds(32).rounds())
        .as("its last round has no S-boxes")
        .hasValue(10);
    Impossibility longest =
        Impossibility.of(Designs.named("craft"), Propagation.DIFFERENTIAL, Duration.ofMinutes(1));
    assertThat(longest.rounds()).hasValue(13);
    assertThat(longest.pairs()).hasSize(12);
    assertThat(
            Impossibility.of(Designs.named("craft"), Propagation.LINEAR, Duration.ofMinutes(1))
                .rounds())
        .hasValue(13);
  }

  @ParameterizedTest
  @CsvSource({"mantis-5, 62", "mantis-6, 70", "mantis-7, 76", "mantis-8, 82"})
  void mantis(String name, int active) {
    Design design = Designs.named(name);
    TrailAnalysis analysis = TrailAnalysis.of(design);

    assertThat(analysis.linear().attained(design.rounds()))
        .hasValue(active)
        .isEqualTo(analysis.linear().byMatrix(design.rounds()));
    assertThat(analysis.matchedRounds(active).rounds()).hasValue(design.rounds());
  }

  @Test
  void princeAndPresent() {
    assertThat(TrailAnalysis.of(Designs.named("prince")).differential().byMatrix(4)).hasValue(16);
    assertThat(
            TrailAnalysis.of(Designs.named("present-80").withRounds(5)).differential().byMatrix(5))
        .hasValue(10);
  }
}
