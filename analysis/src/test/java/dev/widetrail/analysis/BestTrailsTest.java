package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.widetrail.analysis.values.BestTrails;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs of 16 bits, against a search of every value. */
class BestTrailsTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  /** More seeds make a longer soak: {@code -Dwidetrail.seeds=200}. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("widetrail.seeds", 4));
  }

  private static int[] shuffled(Random random, int size) {
    List<Integer> values = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(values, random);
    return Ints.toArray(values);
  }

  private static Sbox randomSbox(Random random) {
    return Sbox.of(shuffled(random, 16));
  }

  private static void assertOptimal(Design design) {
    for (Propagation kind : Propagation.values()) {
      double[] least = EveryValue.lightest(design, kind, chance -> -Math.log(chance) / Math.log(2));
      BestTrails best = BestTrails.of(design, kind, MINUTE);
      BestTrails hurried = BestTrails.of(design, kind, Duration.ZERO);
      for (int layers = 1; layers <= design.sboxLayers(); layers++) {
        assertThat(best.weightBound(layers))
            .as("%s, %s layers", kind, layers)
            .isCloseTo(least[layers], within(1e-6))
            .isEqualTo(best.weightAttained(layers));
        assertThat(best.trail(layers).inputs()).hasSize(layers);
        assertThat(least[layers])
            .isBetween(hurried.weightBound(layers) - 1e-6, hurried.weightAttained(layers) + 1e-6);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomLayersAndSboxes(int seed) {
    Random random = new Random(7919L * seed);
    Design design =
        seed % 2 == 0 ? TestDesigns.random(random, 2, 2) : TestDesigns.random(random, 4, 1);
    assertOptimal(
        design.toBuilder()
            .sboxes(
                seed % 4 < 2
                    ? List.of(randomSbox(random))
                    : List.of(randomSbox(random), TestDesigns.PRESENT))
            .build());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void roundsThatDiffer(int seed) {
    Random random = new Random(15485863L * seed);
    assertOptimal(VaryingRoundsTest.draw(random, seed % 2 == 0).withSbox(randomSbox(random)));
  }

  /** Each bit goes a fixed number of cells on, so turning the cells round is a symmetry. */
  @ParameterizedTest
  @MethodSource("seeds")
  void symmetricBitPermutations(int seed) {
    Random random = new Random(611953L * seed);
    int[] bitTo = shuffled(random, 4);
    int[] cellsOn = shuffled(random, 4);
    int sense = seed % 2 == 0 ? 1 : 3;
    IntStream bits =
        IntStream.range(0, 16).map(i -> (sense * (i / 4) + cellsOn[i % 4]) % 4 * 4 + bitTo[i % 4]);
    Script script =
        Script.EMPTY
            .withPart("bits", new BitPermutation(ImmutableIntArray.copyOf(bits), 4))
            .with(Section.ROUND, "sbox\nbits");
    assertOptimal(
        TestDesigns.random(random, 2, 2).toBuilder()
            .script(script)
            .sbox(randomSbox(random))
            .rounds(6)
            .build());
  }

  @Test
  void cellsOfEightBits() {
    Random random = new Random(8);
    assertOptimal(
        TestDesigns.random(random, 2, 1).withSbox(Sbox.of(shuffled(random, 256))).withRounds(3));
  }

  @Test
  void aLinearSboxCostsNothing() {
    assertOptimal(
        TestDesigns.of(Layers.named("led"), 1).withSbox(Sbox.of(IntStream.range(0, 16).toArray())));
  }

  @Test
  void anInterruptedSearchKeepsItsBounds() {
    Design design = TestDesigns.of(Layers.named("led"), 8).withRounds(12);
    Thread.currentThread().interrupt();
    BestTrails best;
    try {
      best = BestTrails.of(design, Propagation.LINEAR, Duration.ofDays(1));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(best.weightBound(2)).isEqualTo(10);
    assertThat(best.weightBound(12)).isBetween(60.0, best.weightAttained(12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> best.trail(13))
        .withMessageContaining("1 to 12");
  }
}
