package dev.widetrail.framework.internal.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import dev.widetrail.framework.SboxCircuit;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SboxSynthesisTest {
  private static final int[] PRESENT = {12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2};

  private final Random random = new Random(1);

  @Test
  void presentAndItsInverseNeedAtMostFourteenGates() {
    assertThat(synthesise(PRESENT).size()).isLessThanOrEqualTo(14);
    int[] inverse = IntStream.range(0, 16).map(y -> Ints.indexOf(PRESENT, y)).toArray();
    assertThat(synthesise(inverse).size()).isLessThanOrEqualTo(14);
  }

  @Test
  void randomPermutationsGetSmallCircuits() {
    for (int trial = 0; trial < 3; trial++) {
      assertThat(synthesise(permutation(16)).size()).isLessThanOrEqualTo(17);
    }
    assertThat(synthesise(permutation(256)).size()).isLessThan(380);
  }

  @Test
  void theSameTableGivesTheSameCircuit() {
    int[] table = permutation(16);
    assertThat(synthesise(table).gates()).isEqualTo(synthesise(table).gates());
  }

  @Test
  void tablesThatNeedNoGatesGetNone() {
    assertThat(synthesise(IntStream.range(0, 256).map(x -> x ^ 0x5a).toArray()).size()).isZero();
    assertThat(synthesise(new int[] {0, 3, 0, 3}).size()).isZero();
  }

  @Test
  void constantOutputsShareOneGate() {
    assertThat(synthesise(IntStream.range(0, 16).map(x -> 5).toArray()).size()).isEqualTo(1);
  }

  @Test
  void everyStageKeepsTheFunctionOfAnyTable() {
    for (int trial = 0; trial < 90; trial++) {
      int bits = 1 + trial % 6;
      int sparseness = 1 + random.nextInt(8);
      int[] table =
          random
              .ints(1 << bits, 0, 1 << bits)
              .map(y -> random.nextInt(sparseness) == 0 ? y : 1)
              .toArray();
      SboxCircuit start = DavioExpansion.of(table, bits);
      assertComputes(start, table);
      SboxCircuit improved = LocalSearch.anneal(start, 1000, 1, 0, trial);
      assertComputes(improved, table);
      assertThat(improved.size()).isLessThanOrEqualTo(start.size());
    }
  }

  @Test
  void onlyAGateUsedOnceJoinsItsUser() {
    SboxCircuit.Builder circuit = SboxCircuit.builder(3);
    int product = circuit.and(0, circuit.not(1));
    int sum = circuit.xor(product, 2);
    assertThat(CircuitCost.of(circuit.build(sum))).isEqualTo(new CircuitCost(2, 1, 0));
    assertThat(CircuitCost.of(circuit.build(sum, product))).isEqualTo(new CircuitCost(2, 2, 0));
  }

  @Test
  void anAndNotCountsOnlyIfNoComplementOfTheInputsRemovesIt() {
    SboxCircuit.Builder circuit = SboxCircuit.builder(2);
    int mixed = circuit.and(0, circuit.not(1));
    assertThat(CircuitCost.of(circuit.build(mixed)).andNots()).isZero();
    assertThat(CircuitCost.of(circuit.build(mixed, circuit.or(0, 1))).andNots()).isEqualTo(1);
  }

  private int[] permutation(int size) {
    int[] table = IntStream.range(0, size).toArray();
    Collections.shuffle(Ints.asList(table), random);
    return table;
  }

  private static SboxCircuit synthesise(int[] table) {
    SboxCircuit circuit = SboxSynthesis.of(table);
    assertComputes(circuit, table);
    return circuit;
  }

  private static void assertComputes(SboxCircuit circuit, int[] table) {
    assertThat(IntStream.range(0, table.length).map(circuit::apply).toArray()).isEqualTo(table);
  }
}
