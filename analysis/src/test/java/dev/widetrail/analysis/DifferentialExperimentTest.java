package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.time.Duration;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DifferentialExperimentTest {
  private static final Design TINY =
      TestDesigns.of(Layer.of(Matrix.circulant(Field.binary(0x13), 1, 2)), 1).withPermutation(1, 0);
  private static final int[][] COUNTS = SboxProperties.of(TestDesigns.PRESENT).differenceTable();

  /** Tries every continuation, with no table shared between trails. */
  private static double best(int[] difference, int rounds) {
    double best = rounds == 0 ? 1 : 0;
    for (int output = 0; output < 256 && rounds > 0; output++) {
      int count = COUNTS[difference[0]][output % 16] * COUNTS[difference[1]][output / 16];
      if (count > 0) {
        int[] next =
            rounds == 1 ? difference : TINY.diffuse(1, new int[] {output % 16, output / 16});
        best = Math.max(best, count / 256.0 * best(next, rounds - 1));
      }
    }
    return best;
  }

  @Test
  void findsTheBestTrail() {
    for (int rounds = 1; rounds <= 3; rounds++) {
      double best = 0;
      for (int input = 1; input < 256; input++) {
        best = Math.max(best, best(new int[] {input % 16, input / 16}, rounds));
      }
      DifferentialTrail trail = DifferentialExperiment.of(TINY).bestTrail(rounds);
      ActiveSboxes bound = TrailAnalysis.of(TINY).differential();
      assertThat(trail.probability())
          .isEqualTo(best)
          .isLessThanOrEqualTo(trail.differentialProbability())
          .isLessThanOrEqualTo(Math.pow(2, bound.log2Bound(rounds).getAsDouble()));
      assertThat(trail.activeSboxes()).isGreaterThanOrEqualTo(bound.byMatrix(rounds).getAsInt());
    }
  }

  @ParameterizedTest
  @EnumSource(Design.LastRound.class)
  void theCipherFollowsTheDifferential(Design.LastRound lastRound) {
    Design design =
        TestDesigns.of(Layers.named("midori"), 1).toBuilder()
            .permutation(1, 2, 0, 3)
            .rounds(3)
            .lastRound(lastRound)
            .build();
    DifferentialExperiment experiment = DifferentialExperiment.of(design);
    DifferentialTrail trail = experiment.bestTrail(3);
    IntSummaryStatistics counts =
        experiment.measure(trail, design.newCipher(Engine.TABLE), 64, 1, Duration.ofHours(1));
    assertThat(counts.getCount()).isEqualTo(64);
    assertThat(counts.getAverage() / 65536)
        .isCloseTo(trail.differentialProbability(), withinPercentage(25));
  }

  @Test
  void refusesABlockTooLargeToList() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DifferentialExperiment.of(TestDesigns.of(Layers.named("led"), 2)))
        .withMessageContaining("has 32");
  }
}
