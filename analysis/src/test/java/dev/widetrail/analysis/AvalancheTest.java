package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.widetrail.analysis.avalanche.Avalanche;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvalancheTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  /** The oracle is the reference engine, on samples of its own. */
  @ParameterizedTest
  @CsvSource({"2, 2", "4, 1", "4, 2", "4, 5"})
  void agreesWithTheCipher(int rows, int columns) {
    Random random = new Random(rows + 8L * columns);
    Design design = TestDesigns.random(random, rows, columns);
    Avalanche seen = Avalanche.of(design, 1, MINUTE);
    for (int rounds = 1; rounds <= 3; rounds++) {
      MultiBlockCipher cipher = design.withRounds(rounds).newCipher(Engine.REFERENCE);
      int samples = 4000;
      long flipped = 0;
      for (int sample = 0; sample < samples; sample++) {
        byte[] key = new byte[4];
        byte[] one = new byte[cipher.getBlockSize()];
        random.nextBytes(key);
        random.nextBytes(one);
        byte[] other = one.clone();
        other[sample / 8 % other.length] ^= (byte) (1 << (sample % 8));
        cipher.init(true, new KeyParameter(key));
        cipher.processBlock(one, 0, one, 0);
        cipher.processBlock(other, 0, other, 0);
        flipped += new BigInteger(1, one).xor(new BigInteger(1, other)).bitCount();
      }
      assertThat(seen.rounds().get(rounds - 1).flipped())
          .isCloseTo((double) flipped / samples / design.blockBits(), within(0.015));
    }
  }

  @Test
  void columnsThatNeverMeetStayBiased() {
    Design apart =
        TestDesigns.of(Layers.named("led"), 2)
            .withPermutation(IntStream.range(0, 8).toArray())
            .withRounds(9);
    Avalanche seen = Avalanche.of(apart, 0, MINUTE);
    assertThat(seen.biasedRounds()).isEqualTo(9);
    assertThat(seen.rounds().get(8).deviation()).isEqualTo(0.5);
    assertThat(seen.rounds().get(8).flipped()).isCloseTo(0.25, within(0.01));
  }

  @Test
  void aSeedRepeatsAndTheBiasEnds() {
    Design design = TestDesigns.of(Layers.named("led"), 4).withRounds(20);
    Avalanche seen = Avalanche.of(design, 7, MINUTE);
    assertThat(seen)
        .isEqualTo(Avalanche.of(design, 7, MINUTE))
        .isNotEqualTo(Avalanche.of(design, 8, MINUTE));
    assertThat(seen.biasedRounds()).isBetween(1, 3);
    assertThat(Avalanche.of(design, 7, Duration.ZERO).cutShort()).isTrue();
  }
}
