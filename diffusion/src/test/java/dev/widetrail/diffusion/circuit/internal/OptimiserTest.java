package dev.widetrail.diffusion.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OptimiserTest {
  @Test
  void solvesEveryShapeAtEveryDepth() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      Bits bits = randomBits(random, trial % 30 == 0 ? 90 : 14);
      int maxDepth =
          random.nextBoolean() ? Optimiser.ANY_DEPTH : bits.leastDepth() + random.nextInt(3);
      Optimiser optimiser = new Optimiser(bits, Optional.empty(), maxDepth, trial, () -> false);
      int paar = optimiser.result().xors();
      XorProgram program = optimiser.work(40L * bits.naiveXors() + 10_000).result();
      assertThat(program.bits()).isEqualTo(bits);
      assertThat(program.depth()).isLessThanOrEqualTo(maxDepth);
      assertThat(program.xors()).isLessThanOrEqualTo(paar);
      assertThat(paar).isLessThanOrEqualTo(bits.naiveXors());
      assertThat(program.transpose().bits()).isEqualTo(bits.transpose());
    }
  }

  @Test
  void usesCancellation() {
    // Boyar and Peralta's example: four gates with cancellation, five without.
    Bits bits = Bits.of(new long[] {0b0011, 0b0111, 0b1111, 0b1110}, 4);
    assertThat(fixedWork(bits, 0, 0).xors()).isEqualTo(5);
    assertThat(fixedWork(bits, 10_000, 0).xors()).isEqualTo(4);
  }

  @Test
  void theEstimateStaysCloseToPaar() {
    Random random = new Random(6);
    PaarEstimate estimate = new PaarEstimate();
    for (int trial = 0; trial < 100; trial++) {
      long[] rows = random.longs(24, 1, 1 << 24).toArray();
      int paar = fixedWork(Bits.of(rows, 24).transpose(), 0, trial).xors();
      assertThat(estimate.xors(rows)).isBetween(paar - 12, paar + 12);
    }
    assertThat(estimate.xors(new long[] {0b1110, 0b1101, 0b1011, 0b0111})).isEqualTo(6);
  }

  /** Rows of any density, among them zero and repeated ones. */
  private static Bits randomBits(Random random, int largest) {
    int columns = 1 + random.nextInt(largest);
    BitSet[] rows = new BitSet[random.nextBoolean() ? columns : 1 + random.nextInt(largest)];
    double density = random.nextDouble();
    Arrays.setAll(rows, i -> new BitSet());
    for (BitSet row : rows) {
      for (int j = 0; j < columns; j++) {
        row.set(j, random.nextDouble() < density);
      }
    }
    if (random.nextInt(4) == 0) {
      rows[0] = rows[rows.length - 1];
    }
    return new Bits(List.of(rows), columns);
  }

  private static XorProgram fixedWork(Bits bits, long work, long seed) {
    return new Optimiser(bits, Optional.empty(), Optimiser.ANY_DEPTH, seed, () -> false)
        .work(work)
        .result();
  }
}
