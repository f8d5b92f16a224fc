package dev.widetrail.diffusion.circuit;

import static dev.widetrail.diffusion.circuit.CircuitChecks.assertComputes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XorCircuitTest {
  private static final Matrix LED_STEP =
      Matrix.of(
          Field.binary(0x13),
          new long[][] {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {4, 1, 2, 2}});

  /** The last figure is the better of those published for Paar's and for Boyar and Peralta's. */
  @ParameterizedTest
  @CsvSource({
    "aes, 8, 152, 97",
    "anubis, 8, 184, 106",
    "clefia-m1, 8, 208, 111",
    "twofish, 8, 327, 129",
    "khazad, 8, 1232, 488",
    "whirlpool, 8, 840, 465",
    "groestl, 8, 1112, 475",
    "joltik, 4, 72, 48",
    "small-aes, 4, 72, 47",
    "led, 4, 108, 60",
    "midori, 4, 32, 24",
    "skinny, 4, 16, 12"
  })
  void matchesThePublishedHeuristicsHoweverTheBitsAreLabelled(
      String name, int width, int naive, int published) {
    Layer layer = Layers.named(name);
    for (Layer subject :
        List.of(Layer.of(layer.toBinary(width)), Layer.of(relabelled(layer.toBinary(width))))) {
      XorCircuit circuit = XorCircuit.of(subject);
      assertComputes(circuit, subject.matrix());
      assertThat(circuit.naiveXors()).isEqualTo(naive);
      assertThat(circuit.xors()).isLessThanOrEqualTo(published);
    }
  }

  @Test
  void aTimeLimitGivesTheFixedWorkOrNothing() {
    Layer unseen = Layer.of(Matrix.of(Field.binary(0x11d), new long[][] {{77, 201}, {19, 142}}));
    assertThat(XorCircuit.within(unseen, 8, Duration.ZERO)).isEmpty();
    XorCircuit circuit = XorCircuit.within(unseen, 8, Duration.ofHours(1)).orElseThrow();
    assertComputes(circuit, unseen.toBinary(8));
    assertThat(circuit).isEqualTo(XorCircuit.of(unseen, 8));
  }

  @Test
  void dependsOnTheBitsAlone() {
    Layer aes = Layers.named("aes");
    XorCircuit first = XorCircuit.of(aes);
    XorCircuit second = XorCircuit.of(Layer.of(aes.toBinary(8)));
    assertThat(second.gates()).isEqualTo(first.gates());
    assertThat(second.outputs()).isEqualTo(first.outputs());
  }

  @Test
  void theShallowCircuitHasTheLeastDepth() {
    Layer aes = Layers.named("aes");
    XorCircuit circuit = XorCircuit.shallow(aes, 8);
    assertComputes(circuit, aes.toBinary(8));
    assertThat(circuit.depth()).isEqualTo(3); // Its heaviest row has seven ones.
    assertThat(circuit.xors()).isLessThan(circuit.naiveXors());
  }

  @Test
  void widerCellsRepeatTheCircuit() {
    Layer led = Layers.named("led");
    assertComputes(XorCircuit.of(led, 8), led.toBinary(8));
    assertThat(XorCircuit.of(led, 8).xors()).isEqualTo(2 * XorCircuit.of(led).xors());
    assertThat(XorCircuit.of(Layers.named("midori"), 8).xors()).isEqualTo(48);
  }

  @Test
  void aDenseInverseCostsAboutAsMuchAsItsLayer() {
    for (String name : List.of("aes", "groestl")) {
      Layer layer = Layers.named(name);
      XorCircuit inverse = XorCircuit.of(layer.inverse());
      assertComputes(inverse, layer.inverse().toBinary(8));
      assertThat(inverse.xors()).isLessThan(XorCircuit.of(layer).xors() * 11 / 10);
    }
  }

  @Test
  void aRecursiveLayerIsNeverAboveItsSerialForm() {
    Matrix photon =
        Matrix.of(
            Field.binary(0x13),
            8,
            8,
            (i, j) -> i == 7 ? new long[] {2, 4, 2, 11, 2, 8, 5, 6}[j] : j == i + 1 ? 1 : 0);
    for (Layer layer : List.of(Layer.recursive(photon, 3), Layer.recursive(LED_STEP, 4))) {
      XorCircuit circuit = XorCircuit.of(layer, 8);
      XorCircuit.Serial serial = circuit.serial().orElseThrow();
      assertComputes(circuit, layer.toBinary(8));
      assertComputes(serial.step(), Layer.of(layer.recursion().orElseThrow().step()).toBinary(8));
      assertThat(circuit.xors()).isLessThanOrEqualTo(serial.xors().intValueExact());
    }
  }

  @Test
  void aHugePowerIsNotWrittenOut() {
    Layer layer = Layer.recursive(LED_STEP, Long.MAX_VALUE);
    XorCircuit circuit = XorCircuit.of(layer);
    assertComputes(circuit, layer.toBinary(4));
    assertThat(circuit.serial().orElseThrow().xors().bitLength()).isGreaterThan(63);
  }

  @Test
  void runsOnSixtyFourColumnsAtOnce() {
    XorCircuit circuit = XorCircuit.of(Layers.named("skinny"));
    assertThat(circuit.apply(1, 2, 4, 8)).containsExactly(13, 1, 6, 5);
  }

  @Test
  void refusesWhatDoesNotActOnBits() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> XorCircuit.of(Layer.of(Matrix.identity(Field.parse("GF(13)"), 2))))
        .withMessageContaining("GF(13)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> XorCircuit.of(Layers.named("midori"), Integer.MAX_VALUE))
        .withMessageContaining("up to 1024");
  }

  private static Matrix relabelled(Matrix bits) {
    Random random = new Random(1);
    List<Integer> rows = new ArrayList<>(IntStream.range(0, bits.rows()).boxed().toList());
    List<Integer> columns = new ArrayList<>(rows);
    Collections.shuffle(rows, random);
    Collections.shuffle(columns, random);
    return Matrix.of(
        Field.GF2, rows.size(), rows.size(), (i, j) -> bits.get(rows.get(i), columns.get(j)));
  }
}
