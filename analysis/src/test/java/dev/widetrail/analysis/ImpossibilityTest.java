package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpossibilityTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final int ROUNDS = 60;

  @ParameterizedTest
  @CsvSource({"2, 2", "2, 3", "2, 4", "3, 1", "3, 2", "3, 3", "4, 1", "4, 2"})
  void agreesWithBruteForce(int rows, int columns) {
    Random random = new Random(7L * rows + columns);
    for (int trial = 0; trial < (rows < 4 ? 12 : 5); trial++) {
      Design design = TestDesigns.random(random, rows, columns);
      for (Propagation propagation : Propagation.values()) {
        boolean[][] steps = BruteForce.columnSteps(design, propagation);
        var missed = BruteForce.missedPairs(design, (in, out) -> steps[in][out], ROUNDS);
        int longest =
            IntStream.rangeClosed(1, ROUNDS)
                .filter(r -> !missed.get(r - 1).isEmpty())
                .max()
                .orElseThrow();
        Impossibility found = Impossibility.of(design, propagation, MINUTE);
        if (longest > ROUNDS / 2) {
          assertThat(found.isEndless()).isTrue();
          assertThat(found.rounds()).isEmpty();
        } else {
          assertThat(found.rounds()).hasValue(longest);
          assertThat(found.pairs()).isEqualTo(missed.get(longest - 1));
        }
      }
    }
  }

  @Test
  void columnsThatNeverMeetHaveNoLongest() {
    Design apart =
        TestDesigns.of(Layers.named("led"), 2).withPermutation(IntStream.range(0, 8).toArray());
    assertThat(Impossibility.of(apart, Propagation.LINEAR, MINUTE)).hasToString("endless");
  }

  @Test
  void onlyALargeStateRunsOutOfTime() {
    Layer led = Layers.named("led");
    assertThat(Impossibility.of(TestDesigns.of(led, 4), Propagation.DIFFERENTIAL, Duration.ZERO))
        .hasToString("4");
    assertThat(Impossibility.of(TestDesigns.of(led, 8), Propagation.DIFFERENTIAL, Duration.ZERO))
        .hasToString("unknown");
  }
}
