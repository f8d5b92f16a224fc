package dev.widetrail.diffusion.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.diffusion.Layers;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoyarPeraltaTest {
  @ParameterizedTest
  @CsvSource({"joltik, 48", "small-aes, 47", "midori, 24"})
  void reachesThePublishedCountsOfTheHeuristic(String name, int published) {
    Bits bits = Bits.of(Layers.named(name).toBinary(4));
    SplitMix dice = new SplitMix(1);
    assertThat(Stream.generate(() -> BoyarPeralta.solve(bits, dice)).limit(10))
        .allMatch(program -> program.bits().equals(bits))
        .anyMatch(program -> program.xors() <= published);
  }
}
