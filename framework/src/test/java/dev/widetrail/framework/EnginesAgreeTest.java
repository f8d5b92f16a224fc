package dev.widetrail.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.Design.Loading;
import dev.widetrail.framework.internal.engine.SpnCipher;
import java.util.Arrays;
import java.util.Random;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generated engines against the reference, on shapes that reach each of their paths. */
class EnginesAgreeTest {
  private static final int MOST_BLOCKS = 512 + 64 + 7;

  @ParameterizedTest
  @CsvSource({
    "4, 4, 8, 1, 4, NO_MIXING, BY_COLUMNS",
    "4, 4, 4, 4, 5, FULL, BY_ROWS",
    "4, 4, 4, 2, 3, SBOXES_ONLY, BY_COLUMNS",
    "4, 1, 4, 1, 1, FULL, BY_COLUMNS",
    "2, 1, 4, 2, 1, SBOXES_ONLY, BY_COLUMNS",
    "4, 1, 8, 1, 2, FULL, BY_COLUMNS",
    "3, 2, 4, 1, 2, FULL, BY_COLUMNS",
    "2, 5, 4, 1, 3, NO_MIXING, BY_ROWS",
    "3, 3, 8, 1, 3, FULL, BY_ROWS",
    "6, 6, 4, 1, 3, FULL, BY_ROWS",
    "8, 8, 4, 1, 3, NO_MIXING, BY_COLUMNS",
    "4, 12, 4, 1, 3, FULL, BY_COLUMNS",
    "4, 32, 4, 1, 2, FULL, BY_ROWS",
    "16, 16, 4, 1, 2, FULL, BY_ROWS",
  })
  void inBothDirections(
      int rows, int columns, int bits, int sboxes, int rounds, LastRound last, Loading loading) {
    Random random = new Random(31L * rows + columns);
    Design design =
        RandomDesigns.builder(random, rows, columns, bits, sboxes)
            .rounds(rounds)
            .lastRound(last)
            .loading(loading)
            .build();
    byte[] plaintext = new byte[MOST_BLOCKS * design.blockBits() / 8];
    random.nextBytes(plaintext);
    byte[] ciphertext = run(keyed(design, Engine.REFERENCE, true), plaintext, MOST_BLOCKS);
    assertThat(ciphertext).isNotEqualTo(plaintext);
    assertMaps(design, true, plaintext, ciphertext);
    assertMaps(design, false, ciphertext, plaintext);
  }

  private static void assertMaps(Design design, boolean encrypting, byte[] in, byte[] expected) {
    for (Engine engine : Engine.values()) {
      SpnCipher cipher = keyed(design, engine, encrypting);
      for (int count : new int[] {0, 1, 4, 5, 63, 64, 65, 130, 513}) {
        assertThat(run(cipher, in, count))
            .as("%s, %d blocks", engine, count)
            .isEqualTo(Arrays.copyOf(expected, count * cipher.getBlockSize()));
      }
    }
    SpnCipher vectors = keyed(design, Engine.BITSLICED, encrypting);
    int batch = vectors.widen(false);
    assertThat(batch).as("the tests run with the vector module").isGreaterThan(64);
    for (int count : new int[] {batch - 1, batch, batch + 1, batch + 64, MOST_BLOCKS}) {
      assertThat(run(vectors, in, count))
          .as("vectors, %d blocks", count)
          .isEqualTo(Arrays.copyOf(expected, count * vectors.getBlockSize()));
    }
  }

  private static SpnCipher keyed(Design design, Engine engine, boolean encrypting) {
    MultiBlockCipher cipher = design.newCipher(engine);
    cipher.init(encrypting, new KeyParameter(new byte[] {1, 2, 3, 4, 5, 6, 7, 8}));
    return (SpnCipher) cipher;
  }

  /** Arrays of the exact length show any access past the blocks. */
  private static byte[] run(MultiBlockCipher cipher, byte[] in, int count) {
    byte[] out = new byte[count * cipher.getBlockSize()];
    cipher.processBlocks(Arrays.copyOf(in, out.length), 0, count, out, 0);
    return out;
  }
}
