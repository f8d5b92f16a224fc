package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.ecb;
import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Users' stored ciphertexts depend on these answers: if one fails, the code is wrong. They were
 * computed by a separate program, from the definitions in docs/designs.md.
 */
class GoldenVectorsTest {
  @ParameterizedTest
  @CsvFileSource(resources = "golden.csv")
  void neverChange(String name, long modulus, int order, int rounds, String ciphertext) {
    Design design = Fixtures.design(name);
    if (order > 0) {
      design = design.withLayer(Fixtures.vandermonde(modulus, order));
      assertThat(design.rounds()).isEqualTo(rounds);
    }
    byte[] key = new byte[design.keyBits() / 8];
    for (int i = 0; i < key.length; i++) {
      key[i] = (byte) (37 * i + 1);
    }
    byte[] block = new byte[design.blockBits() / 8];
    for (int i = 0; i < block.length; i++) {
      block[i] = (byte) i;
    }
    byte[] actual = ecb(design.withRounds(rounds).newCipher(Engine.REFERENCE), true, key, block);
    assertThat(HexFormat.of().formatHex(actual)).isEqualTo(ciphertext);
  }
}
