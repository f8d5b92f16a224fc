package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Script;
import dev.widetrail.framework.script.Script.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs of 16 bits whose rounds differ, against a search of every value. */
class VaryingRoundsTest {
  private static final int VALUES = 1 << 16;

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private static Design draw(Random random, boolean withBits) {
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

  /**
   * Masks are followed backwards, by the transpose. Without the real S-box, any active value may
   * become any other.
   */
  private static int[] leastActive(Design design, Propagation kind, boolean realSbox) {
    List<Substitution> sboxes = new ArrayList<>();
    List<int[]> maps = new ArrayList<>();
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution layer) {
        sboxes.add(layer);
        maps.add(IntStream.range(0, 16).map(bit -> 1 << bit).toArray());
      } else if (step.operation() instanceof StateMap map && !maps.isEmpty()) {
        int[] images = maps.get(maps.size() - 1);
        Arrays.setAll(
            images,
            bit ->
                pack(
                    map.apply(
                        IntStream.range(0, 4)
                            .map(cell -> (images[bit] >> (4 * cell)) & 15)
                            .toArray())));
      }
    }
    int[] least = new int[7];
    Arrays.fill(least, 99);
    for (int start = 0; start < 6; start++) {
      int[] weights = new int[VALUES];
      weights[0] = 99;
      for (int layer = start; layer < 6; layer++) {
        SboxProperties properties = SboxProperties.of(sboxes.get(layer).sbox(0));
        for (int cell = 0; cell < 4; cell++) {
          weights =
              substitute(
                  weights,
                  cell,
                  kind == Propagation.LINEAR
                      ? properties.linearTable()
                      : properties.differenceTable(),
                  realSbox);
        }
        least[layer - start + 1] = Math.min(least[layer - start + 1], Ints.min(weights));
        weights = move(weights, maps.get(layer), kind);
      }
    }
    return least;
  }

  private static int pack(int[] cells) {
    return cells[0] | cells[1] << 4 | cells[2] << 8 | cells[3] << 12;
  }

  private static int[] substitute(int[] before, int cell, int[][] table, boolean realSbox) {
    int[] after = new int[VALUES];
    Arrays.fill(after, 99);
    for (int x = 0; x < VALUES; x++) {
      int in = (x >> (4 * cell)) & 15;
      for (int out = 0; out < 16; out++) {
        if (realSbox ? table[in][out] != 0 : (in == 0) == (out == 0)) {
          int y = x ^ ((in ^ out) << (4 * cell));
          after[y] = Math.min(after[y], before[x] + Integer.signum(in));
        }
      }
    }
    return after;
  }

  private static int[] move(int[] before, int[] images, Propagation kind) {
    int[] after = new int[VALUES];
    for (int x = 0; x < VALUES; x++) {
      int image = 0;
      int inputMask = 0;
      for (int bit = 0; bit < 16; bit++) {
        image ^= (x >> bit & 1) * images[bit];
        inputMask |= (Integer.bitCount(images[bit] & x) & 1) << bit;
      }
      if (kind == Propagation.DIFFERENTIAL) {
        after[image] = before[x];
      } else {
        after[x] = before[inputMask];
      }
    }
    return after;
  }
}
