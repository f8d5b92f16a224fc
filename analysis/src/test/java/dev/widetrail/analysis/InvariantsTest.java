package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvariantsTest {
  private static final int BITS = 16;

  /** Each round adds the key and a constant, after the S-boxes and a random linear map. */
  private static Design random(Random random, List<Integer> constants) {
    int rows = random.nextBoolean() ? 2 : 4;
    return TestDesigns.random(random, rows, 4 / rows).toBuilder()
        .script(
            Script.CLASSIC
                .with(Script.Section.ROUND, "sbox\npermute\nmix\nstate ^= key ^ RC(r - 1)")
                .withConstants("RC", constants.stream().map("0x%04x"::formatted).toList()))
        .keyBits(Formula.of(BITS))
        .rounds(constants.size())
        .build();
  }

  private static Design scripted(String... keyLines) {
    return random(new Random(1), List.of(0)).toBuilder()
        .script(
            Script.CLASSIC
                .with(Script.Section.START, "K = key")
                .with(Script.Section.ROUND, "sbox\npermute\nmix\n" + String.join("\n", keyLines)))
        .rounds(8)
        .build();
  }

  private static int pack(int[] cells) {
    return IntStream.range(0, 4).map(cell -> cells[cell] << (4 * cell)).sum();
  }

  private static int linear(Design design, int state) {
    return pack(
        design.diffuse(1, IntStream.range(0, 4).map(cell -> state >> (4 * cell) & 15).toArray()));
  }

  /** The dimension of the span of these states and all their images. */
  private static int closure(Design design, IntStream states) {
    int[] all =
        states
            .flatMap(state -> IntStream.iterate(state, x -> linear(design, x)).limit(BITS))
            .toArray();
    return Matrix.of(Field.GF2, all.length, BITS, (i, j) -> all[i] >> j & 1).rank();
  }

  /** Any t states span at most the t largest factors, and random ones often span them all. */
  @Test
  void factorsAreWhatEachFurtherConstantCanAdd() {
    Random random = new Random(5);
    for (int trial = 0; trial < 10; trial++) {
      Design design = random(random, List.of(0, 0));
      List<Integer> gains = new ArrayList<>();
      for (int reached = 0; reached < BITS; ) {
        int most =
            IntStream.range(0, 40)
                .map(unused -> closure(design, random.ints(gains.size() + 1, 0, 1 << BITS)))
                .max()
                .orElseThrow();
        gains.add(most - reached);
        reached = most;
      }
      Invariants invariants = Invariants.of(design);
      assertThat(invariants.factorDegrees()).isEqualTo(gains);
      assertThat(invariants.constantsNeeded())
          .hasValue(gains.size() - (Iterables.getLast(gains) == 1 ? 1 : 0));
    }
  }

  @Test
  void theDimensionIsThatOfTheRunningSchedule() {
    Random random = new Random(6);
    Set<Boolean> verdicts = new HashSet<>();
    for (int trial = 0; trial < 40; trial++) {
      int bound = 1 << (1 + random.nextInt(BITS));
      Design design = random(random, random.ints(3 + trial % 6, 0, bound).boxed().toList());
      int[][] keys = design.roundKeys(new byte[] {(byte) trial, 7});
      // The last round's key comes before no S-box.
      int expected =
          closure(
              design, IntStream.range(1, design.rounds()).map(r -> pack(keys[r]) ^ pack(keys[1])));
      Invariants invariants = Invariants.of(design);
      assertThat(invariants.dimension()).hasValue(expected);
      assertThat(invariants.rulesOut()).isEqualTo(expected >= BITS - 1);
      verdicts.add(invariants.rulesOut());
    }
    assertThat(verdicts).hasSize(2);
  }

  @Test
  void onlyRoundsWithOneKeyAreCompared() {
    Design design = scripted("K = K <<< 4", "state ^= K", "state ^= 0x0110 if r == 6");
    int[][] keys = design.roundKeys(new byte[2]);
    assertThat(Invariants.of(design).dimension())
        .hasValue(closure(design, IntStream.of(pack(keys[6]))));
    assertThat(Invariants.of(scripted("K = sbox(K)", "state ^= K ^ r")).obstacle())
        .hasValue("no two rounds share a key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"K = K", "K = K <<< 1", "K = sbox(K)"})
  void noConstantsReachNothing(String update) {
    Invariants invariants = Invariants.of(scripted(update, "state ^= K"));
    assertThat(invariants.dimension()).hasValue(0);
    assertThat(invariants.rulesOut()).isFalse();
  }

  @Test
  void noConstantsMendALinearComponent() {
    Random random = new Random(7);
    Design design = random(random, random.ints(30, 0, 1 << BITS).boxed().toList());
    assertThat(Invariants.of(design).rulesOut()).isTrue();
    Invariants weak =
        Invariants.of(
            design.withSbox(Sbox.of(0, 1, 3, 6, 7, 4, 5, 2, 13, 8, 14, 9, 10, 15, 12, 11)));
    assertThat(weak.hasLinearComponent()).isTrue();
    assertThat(weak.dimension()).hasValue(BITS);
    assertThat(weak.rulesOut()).isFalse();
    assertThat(weak.constantsNeeded()).isEmpty();
  }

  @Test
  void aMissingDimensionHasItsReason() {
    Invariants opaque = Invariants.of(TestDesigns.of(Layers.named("led"), 4));
    assertThat(opaque.obstacle()).hasValue("its key schedule is Java code");
    assertThat(opaque.dimension()).isEmpty();
    assertThat(opaque.factorDegrees()).isNotEmpty();
    assertThat(Invariants.of(scripted("state ^= K").withRounds(1)).obstacle())
        .hasValue("it has no whole round between two layers of S-boxes");
    assertThat(Invariants.of(scripted("mix if r == 2", "state ^= K")).obstacle())
        .hasValue("its rounds have different linear maps");
  }
}
