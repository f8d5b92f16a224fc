package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs of 16 bits whose rounds differ, against a search of every value. */
class VaryingRoundsTest {

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  static Design draw(Random random, boolean withBits) {
    List<Integer> bits = new ArrayList<>(IntStream.range(0, 16).boxed().toList());
    Collections.shuffle(bits, random);
    Design plain = TestDesigns.random(random, 2, 2);
    StateMap other =
        withBits
            ? new BitPermutation(ImmutableIntArray.copyOf(bits), 4)
            : new Mixing(List.of(TestDesigns.random(random, 2, 1).layer(), plain.layer()), 4);
    List<String> rounds =
        List.of(
            "sbox\nother\npermute",
            "sbox\nmix if r % 2 == 1\npermute\nother if r % 3 > 0",
            "other unless first\nsbox\npermute");
    Script script =
        Script.EMPTY
            .withPart("other", other)
            .with(Section.ROUND, rounds.get(random.nextInt(rounds.size())));
    if (random.nextBoolean()) {
      script =
          script
              .with(Section.MIDDLE, "sbox\nmix\nsbox^-1")
              .with(Section.BACKWARD, "permute^-1\nother^-1\nsbox^-1");
    }
    return plain.toBuilder().script(script).rounds(6).build();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsAreTheLeastOverAllRuns(int seed) {
    boolean withBits = seed % 2 == 0;
    Design design = draw(new Random(104729L * seed), withBits);
    TrailAnalysis analysis = TrailAnalysis.of(design);
    for (Propagation kind : Propagation.values()) {
      ActiveSboxes active = TestDesigns.kind(analysis, kind);
      int[] least = leastActive(design, kind, withBits);
      for (int layers = 1; layers <= 6; layers++) {
        assertThat(active.byMatrix(layers))
            .as("%s, %s layers", kind, layers)
            .hasValue(least[layers])
            .isEqualTo(active.attained(layers));
        assertThat(active.byBranch(layers))
            .isLessThanOrEqualTo(least[layers])
            .isEqualTo(active.branchTrail(layers).activeSboxes());
      }
    }
    int whole = Math.min(analysis.differential().proved(6), analysis.linear().proved(6));
    assertThat(analysis.matchedRounds(whole).rounds().orElseThrow()).isLessThanOrEqualTo(6);
    assertThat(analysis.matchedRounds(whole + 1).rounds().orElseThrow()).isGreaterThan(6);
  }

  /** Without the real S-box, any active value may become any other. */
  private static int[] leastActive(Design design, Propagation kind, boolean realSbox) {
    double[] least =
        EveryValue.lightest(
            design, kind, chance -> realSbox && chance == 0 ? Double.POSITIVE_INFINITY : 1);
    return DoubleStream.of(least).mapToInt(count -> (int) count).toArray();
  }
}
