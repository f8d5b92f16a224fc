package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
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

  /** A difference that occurs in the whole codebook, under any key, refutes the claim. */
  @ParameterizedTest
  @CsvSource({"2, 2", "4, 1"})
  void noImpossibleDifferentialOccursInTheCodebook(int rows, int columns) {
    Random random = new Random(rows);
    int checked = 0;
    for (int trial = 0; trial < 6; trial++) {
      Design design = TestDesigns.random(random, rows, columns);
      Impossibility found = Impossibility.of(design, Propagation.DIFFERENTIAL, MINUTE);
      Impossibility hull = Impossibility.of(design, Propagation.LINEAR, MINUTE);
      if (found.rounds().isPresent()) {
        int[] book = codebook(design, found.rounds().getAsInt(), random);
        for (var pair : found.pairs()) {
          int others = ~(15 << (4 * pair.output()));
          assertThat(
                  IntStream.range(0, 15 << 16)
                      .noneMatch(
                          i ->
                              ((book[i & 0xffff]
                                          ^ book[
                                              (i & 0xffff)
                                                  ^ ((1 + (i >> 16)) << (4 * pair.input()))])
                                      & others)
                                  == 0))
              .isTrue();
          checked++;
        }
      }
      if (hull.rounds().isPresent()) {
        int[] book = codebook(design, hull.rounds().getAsInt(), random);
        for (var pair : hull.pairs()) {
          // All these masks have correlation zero just if the two cells are independent.
          int[] joint = new int[256];
          IntStream.range(0, book.length)
              .forEach(
                  x ->
                      joint[
                          16 * ((x >> (4 * pair.input())) & 15)
                              + ((book[x] >> (4 * pair.output())) & 15)]++);
          assertThat(joint).containsOnly(256);
        }
      }
    }
    assertThat(checked).isPositive();
  }

  /** Layers of S-boxes with random keys and the linear steps between them. */
  private static int[] codebook(Design design, int layers, Random random) {
    int[] linear = new int[1 << 16];
    for (int x = 1; x < linear.length; x++) {
      int low = Integer.lowestOneBit(x);
      linear[x] = x == low ? linearSteps(design, x) : linear[low] ^ linear[x ^ low];
    }
    int[] book = IntStream.range(0, 1 << 16).toArray();
    for (int layer = 0; layer < layers; layer++) {
      int key = random.nextInt(1 << 16);
      for (int x = 0; x < book.length; x++) {
        int state = (layer == 0 ? book[x] : linear[book[x]]) ^ key;
        book[x] = 0;
        for (int shift = 0; shift < 16; shift += 4) {
          book[x] |= TestDesigns.PRESENT.apply((state >> shift) & 15) << shift;
        }
      }
    }
    return book;
  }

  private static int linearSteps(Design design, int state) {
    int[] cells = IntStream.range(0, 4).map(cell -> (state >> (4 * cell)) & 15).toArray();
    for (RoundStep step : design.operations()) {
      if (step.round() == 1
          && step.operation() instanceof StateMap map
          && !(map instanceof Substitution)) {
        cells = map.apply(cells);
      }
    }
    return cells[0] | cells[1] << 4 | cells[2] << 8 | cells[3] << 12;
  }
}
