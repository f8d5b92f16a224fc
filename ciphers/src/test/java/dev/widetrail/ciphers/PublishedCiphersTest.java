package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.bytes;
import static dev.widetrail.ciphers.Fixtures.design;
import static dev.widetrail.ciphers.Fixtures.ecb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.script.Pi;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.engines.AESEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ciphers against their published answers. ContractTest has Rijndael's 25 sizes. */
class PublishedCiphersTest {
  private static final HexFormat HEX = HexFormat.of();

  @ParameterizedTest
  @CsvFileSource(resources = "published.csv")
  @CsvSource({
    "led-like, 0000000000000000, 0000000000000000, 39c2401003a0c798",
    "led-like, 0123456789abcdef, 0123456789abcdef, a003551e3893fc58"
  })
  void givesThePublishedAnswers(String name, String key, String plaintext, String ciphertext) {
    for (Engine engine : Engine.values()) {
      var cipher = design(name).newCipher(engine);
      assertThat(ecb(cipher, true, HEX.parseHex(key), HEX.parseHex(plaintext)))
          .as("%s", engine)
          .isEqualTo(HEX.parseHex(ciphertext));
      assertThat(ecb(cipher, false, HEX.parseHex(key), HEX.parseHex(ciphertext)))
          .as("%s", engine)
          .isEqualTo(HEX.parseHex(plaintext));
    }
  }

  @Test
  void aesLikeIsAesOnRandomKeysAndBlocks() {
    Random random = new Random(2);
    for (int i = 0; i < 30; i++) {
      byte[] key = bytes(random, 16);
      byte[] blocks = bytes(random, 48);
      for (Engine engine : Engine.values()) {
        assertThat(ecb(design("aes-like").newCipher(engine), i % 2 == 0, key, blocks))
            .isEqualTo(ecb(AESEngine.newInstance(), i % 2 == 0, key, blocks));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rijndael-128-256", "led-128", "midori-128", "skinny-128-384"})
  void takesAnotherLayerAndRoundCount(String name) {
    Random random = new Random(3);
    byte[] key = bytes(random, design(name).keyBits() / 8);
    byte[] block = bytes(random, design(name).blockBits() / 8);
    for (int rounds : new int[] {1, 3, Design.MAX_ROUNDS}) {
      Design plain = design(name).withRounds(rounds);
      Design changed = plain.withLayer(Layers.named("small-aes"));
      byte[] ciphertext = ecb(changed.newCipher(Engine.REFERENCE), true, key, block);
      assertThat(ecb(changed.newCipher(Engine.TABLE), false, key, ciphertext)).isEqualTo(block);
      if (rounds > 1) {
        assertThat(ecb(plain.newCipher(Engine.REFERENCE), true, key, block))
            .isNotEqualTo(ciphertext);
      }
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design(name).withLayer(Fixtures.vandermonde(0x13, 6)))
        .withMessageContaining("order 6");
  }

  @Test
  void piAgreesWithBlowfishWhoseTablesAreItsDigits() {
    int[] words = Pi.fractionWords(Design.MAX_ROUNDS);
    // P[0], P[17], and the first and the last entry of the first S-box.
    assertThat(IntStream.of(0, 17, 18, 273).map(i -> (words[2 * i] << 16) | words[2 * i + 1]))
        .containsExactly(0x243f6a88, 0x8979fb1b, 0xd1310ba6, 0x6e85076a);
  }

  @Test
  void namesIgnoreCaseAndSuggestTheNearest() {
    assertThat(Designs.names()).hasSize(3 + 3 + 25 + 2 + 2 + 6);
    assertThat(Designs.load(" AES-128 ").name()).isEqualTo("aes-128");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.load("midori64"))
        .withMessageContaining("did you mean 'midori-64'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.load("skinny"))
        .withMessageContaining("did you mean 'skinny-64-64'");
  }
}
