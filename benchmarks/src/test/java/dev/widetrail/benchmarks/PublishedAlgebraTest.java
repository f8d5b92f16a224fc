package dev.widetrail.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrals and invariants of real ciphers. The invariants are those of ePrint 2017/463. */
class PublishedAlgebraTest {
  @ParameterizedTest
  @CsvSource({
    "led-64, 64",
    "skinny-64-64, 16 16 16 16",
    "prince, 20 20 8 8 2 2 2 2",
    "midori-64, 6 6 6 6 6 6 6 6 2 2 2 2 2 2 2 2",
    "mantis-7, 6 6 6 6 6 6 6 6 2 2 2 2 2 2 2 2"
  })
  void invariantFactors(String name, String degrees) {
    assertThat(Joiner.on(' ').join(Invariants.of(Designs.named(name)).factorDegrees()))
        .isEqualTo(degrees);
  }

  @ParameterizedTest
  @CsvSource({
    "led-64, 64",
    "skinny-64-64, 64",
    "prince, 56",
    "mantis-7, 42",
    "mantis-8, 48",
    "midori-64, 16"
  })
  void dimensions(String name, int dimension) {
    Invariants invariants = Invariants.of(Designs.named(name));
    assertThat(invariants.dimension()).hasValue(dimension);
    assertThat(invariants.rulesOut()).isEqualTo(dimension == 64);
  }

  @Test
  void aesHasTheSquareIntegralOnADiagonal() {
    Integral integral = Integral.of(Designs.named("aes-128"), Duration.ZERO);
    assertThat(integral.rounds()).isEqualTo(4);
    assertThat(integral.log2Data()).isEqualTo(32);
    assertThat(integral.activeBits().stream().map(bit -> bit / 8).distinct())
        .containsExactly(0, 5, 10, 15);
    assertThat(integral.balancedBits()).hasSize(128);
  }

  /** The degrees alone prove 6 rounds. Cut to 7, the cipher has no longer integral to look for. */
  @Test
  void theSearchReachesMidorisPublishedRounds() {
    Design midori = Designs.named("midori-64").withRounds(7);
    assertThat(Integral.of(midori, Duration.ofMinutes(10)).rounds()).isEqualTo(7);
  }
}
