package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Formula;
import dev.widetrail.framework.script.Script;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds integrals and degrees against the codebooks of 16-bit designs. */
class IntegralTest {
  private static final int BITS = 16;
  private static final int SIZE = 1 << BITS;
  private static final Sbox GIFT = Sbox.of(1, 10, 4, 12, 6, 15, 3, 9, 2, 13, 11, 7, 5, 0, 8, 14);
  private static final Duration ENOUGH = Duration.ofMinutes(10);

  private final Random random = new Random(15);
  private final Map<StateMap, int[]> tables = new HashMap<>();

  static Stream<Design> designs() {
    Random random = new Random(4);
    Stream<Design> mixing =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    TestDesigns.random(random, i % 2 == 0 ? 2 : 4, i % 2 == 0 ? 2 : 1).toBuilder()
                        .sboxes(
                            List.of(randomSbox(random, 4), i < 2 ? GIFT : randomSbox(random, 4)))
                        .rounds(7)
                        .build());
    Stream<Design> wired =
        Stream.of(TestDesigns.PRESENT, GIFT)
            .map(
                sbox ->
                    Design.builder("wired")
                        .rows(4)
                        .sbox(sbox)
                        .bitPermutation(
                            new BitPermutation(ImmutableIntArray.copyOf(shuffled(random, BITS)), 4))
                        .script(
                            Script.EMPTY.with(Script.Section.ROUND, "sbox\npermute\nstate ^= key"))
                        .keyBits(Formula.of(BITS))
                        .rounds(8)
                        .build());
    Design bytes =
        TestDesigns.random(random, 2, 1).toBuilder()
            .sbox(weakBytes(random))
            .permutation(0, 1)
            .rounds(4)
            .build();
    Design reflection =
        TestDesigns.random(random, 2, 2).toBuilder()
            .sbox(TestDesigns.PRESENT)
            .permutation(0, 3, 2, 1)
            .script(
                Script.EMPTY
                    .with(Script.Section.ROUND, "sbox\npermute\nmix\nstate ^= key")
                    .with(Script.Section.MIDDLE, "sbox\nmix\nsbox^-1")
                    .with(Script.Section.BACKWARD, "state ^= key\nmix^-1\npermute^-1\nsbox^-1"))
            .keyBits(Formula.of(BITS))
            .rounds(8)
            .build();
    return Streams.concat(mixing, wired, Stream.of(bytes, reflection));
  }

  private static int[] shuffled(Random random, int size) {
    int[] values = IntStream.range(0, size).toArray();
    Collections.shuffle(Ints.asList(values), random);
    return values;
  }

  private static Sbox randomSbox(Random random, int bits) {
    return Sbox.of(shuffled(random, 1 << bits));
  }

  /** Two small S-boxes between rotations. A random table would leave nothing to find. */
  private static Sbox weakBytes(Random random) {
    Sbox half = randomSbox(random, 4);
    return Sbox.of(
        IntStream.range(0, 256)
            .map(x -> half.apply(x >> 4) << 4 | half.apply(x & 15))
            .map(y -> (y << 3 | y >> 5) & 255)
            .toArray());
  }

  @ParameterizedTest
  @MethodSource("designs")
  void everyIntegralSumsToZero(Design design) {
    Integral quick = Integral.of(design, Duration.ZERO);
    Integral searched = Integral.of(design, ENOUGH);
    assertThat(searched.isCutShort()).isFalse();
    assertThat(searched.rounds()).isGreaterThanOrEqualTo(quick.rounds());
    assertSumsToZero(design, quick);
    assertSumsToZero(design, searched);
  }

  private void assertSumsToZero(Design design, Integral integral) {
    assertThat(integral.activeBits()).hasSize(integral.log2Data()).hasSizeBetween(1, BITS - 1);
    assertThat(integral.balancedBits()).isNotEmpty();
    int active = mask(integral.activeBits());
    for (int trial = 0; trial < 8; trial++) {
      int[] codebook = codebook(design, integral.start(), integral.rounds());
      int fixed = random.nextInt(SIZE) & ~active;
      int sum = 0;
      for (int x = 0; x < SIZE; x++) {
        sum ^= (x & ~active) == fixed ? codebook[x] : 0;
      }
      assertThat(sum & mask(integral.balancedBits())).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void degreesKeepWithinTheirBounds(Design design) {
    List<Integer> bounds = Integral.degreeBounds(design);
    assertThat(bounds).hasSize(design.sboxLayers()).allMatch(bound -> bound < BITS);
    assertThat(bounds.get(0)).isEqualTo(degree(codebook(design, 0, 1)));
    for (int rounds = 2; rounds <= bounds.size(); rounds++) {
      assertThat(degree(codebook(design, 0, rounds))).isLessThanOrEqualTo(bounds.get(rounds - 1));
    }
  }

  @Test
  void columnsThatNeverMeetGiveAnIntegralOverTheWholeDesign() {
    Design apart =
        TestDesigns.of(Layers.named("led"), 4)
            .withPermutation(IntStream.range(0, 16).toArray())
            .withRounds(100);
    Integral integral = Integral.of(apart, Duration.ZERO);
    assertThat(integral.rounds()).isEqualTo(100);
    assertThat(integral.log2Data()).isOne();
    assertThat(Integral.degreeBounds(apart)).hasSize(100).startsWith(3, 9, 13).endsWith(15);
  }

  @Test
  void anInterruptLeavesWhatTheDegreesProve() {
    Design design = TestDesigns.of(Layers.named("led"), 4).withRounds(12);
    Thread.currentThread().interrupt();
    Integral integral = Integral.of(design, ENOUGH);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(integral.isCutShort()).isTrue();
    assertThat(integral.rounds()).isEqualTo(6);
  }

  private static int mask(List<Integer> bits) {
    return bits.stream().mapToInt(bit -> 1 << bit).sum();
  }

  /** So many layers of S-boxes and the steps between them, with a random key before each step. */
  private int[] codebook(Design design, int start, int rounds) {
    int[] codebook = IntStream.range(0, SIZE).toArray();
    int begun = 0;
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof StateMap map && begun < start + rounds) {
        begun += map instanceof Substitution ? 1 : 0;
        if (begun > start) {
          int[] table = tables.computeIfAbsent(map, unused -> tabulate(map, design.cellBits()));
          int key = random.nextInt(SIZE);
          Arrays.setAll(codebook, x -> table[codebook[x] ^ key]);
        }
      }
    }
    return codebook;
  }

  private static int[] tabulate(StateMap map, int width) {
    int[] table = new int[SIZE];
    int[] cells = new int[BITS / width];
    for (int x = 0; x < SIZE; x++) {
      for (int cell = 0; cell < cells.length; cell++) {
        cells[cell] = (x >> (cell * width)) % (1 << width);
      }
      int[] image = map.apply(cells);
      for (int cell = 0; cell < cells.length; cell++) {
        table[x] |= image[cell] << (cell * width);
      }
    }
    return table;
  }

  private static int degree(int[] codebook) {
    for (int bit = 1; bit < SIZE; bit <<= 1) {
      for (int x = 0; x < SIZE; x++) {
        codebook[x] ^= (x & bit) == 0 ? 0 : codebook[x ^ bit];
      }
    }
    return IntStream.range(0, SIZE)
        .filter(term -> codebook[term] != 0)
        .map(Integer::bitCount)
        .max()
        .orElseThrow();
  }
}
