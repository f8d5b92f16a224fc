package dev.widetrail.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.search.Scorer.Score;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class DesignScorerTest {
  private static final Field GF16 = Field.binary(0x13);

  private static DesignScorer scorer(Design design) {
    return DesignScorer.of(design, GF16, 4, OptionalInt.empty(), Duration.ofMinutes(1));
  }

  @Test
  void givesThePublishedBoundsOfShiftRows() {
    DesignScorer scorer = scorer(Designs.load("aes-like").withRounds(16));
    assertThat(scorer.setting().target()).isEqualTo(100);
    assertThat(scorer.score(Layer.of(Matrix.circulant(GF16, 2, 3, 1, 1))))
        .isEqualTo(new Score(100, OptionalInt.of(16), true));
    assertThat(scorer.score(Layer.of(Matrix.circulant(GF16, 0, 1, 1, 1))).activeSboxes())
        .isEqualTo(64);
  }

  @Test
  void countsTheLayerOnlyInRoundsThatMix() {
    Design aes = Designs.load("aes-like");
    Design led = Designs.load("led-like");
    assertThat(scorer(aes).gatesPerBlock(90, 10))
        .isEqualTo(160L * aes.sbox(0).circuit().size() + 9 * 4 * 90 + 11 * 128);
    assertThat(scorer(led).gatesPerBlock(40, 32))
        .isEqualTo(512L * led.sbox(0).circuit().size() + 32 * 4 * 40 + 33 * 64);
  }
}
