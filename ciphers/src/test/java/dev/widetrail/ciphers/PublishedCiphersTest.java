package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.bytes;
import static dev.widetrail.ciphers.Fixtures.design;
import static dev.widetrail.ciphers.Fixtures.ecb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.collect.Iterables;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.operation.Mixing;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;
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

  @ParameterizedTest
  @CsvFileSource(resources = "from-files.csv")
  void thoseFromFilesGiveThePublishedAnswersToo(
      String name, String key, String tweak, String plaintext, String ciphertext) {
    Design design = design(name);
    String file =
        VectorFiles.write(design, List.of(new TestVector(key, plaintext, ciphertext, tweak)));

    assertThat(VectorFiles.check(design, file, name)).isEqualTo(new VectorCheck(2, List.of()));
  }

  @Test
  void everyNamedDesignSurvivesBeingPrinted() {
    for (String name : Designs.names()) {
      DesignFile printed = DesignFile.parse(design(name).toFile());
      assertThat(printed.design()).isEqualTo(design(name));
      assertThat(printed.warnings()).as(name).isEmpty();
      assertThat(TestVector.generate(printed.design(), 4, 1, 0))
          .isEqualTo(TestVector.generate(design(name), 4, 1, 0));
      assertThat(Designs.open(name).check().failed()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "present-80",
        "gift-128",
        "heys",
        "prince",
        "mantis-5",
        "craft",
        "future",
        "khazad",
        "kuznyechik"
      })
  void schedulesAndConstantsRunOn(String name) {
    Design longest = design(name).withRounds(Design.MAX_ROUNDS);

    assertThat(
            VectorFiles.check(
                    longest,
                    VectorFiles.write(longest, TestVector.generate(longest, 1, 1, 0)),
                    name)
                .failed())
        .isZero();
  }

  @Test
  void aLayerReplacesEveryMixingAndIsRefusedWhereThereIsNone() {
    Layer led = Layers.named("led");

    assertThat(
            design("prince").withLayer(led).operations().stream()
                .flatMap(
                    step ->
                        step.operation() instanceof Mixing mixing
                            ? mixing.layers().stream()
                            : Stream.empty()))
        .containsExactlyElementsOf(
            Iterables.concat(Collections.nCopies(6, led), Collections.nCopies(5, led.inverse())));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design("gift-64").withLayer(led))
        .withMessageContaining("no mixing layer");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design("prince").withRounds(11))
        .withMessageContaining("even number");
  }

  @Test
  void aTweakCanChangeAlone() {
    Design craft = design("craft");
    TestVector vector = TestVector.generate(craft, 4, 1, 0).get(3);
    MultiBlockCipher cipher = craft.newCipher(Engine.TABLE);
    cipher.init(true, new KeyParameter(HEX.parseHex(vector.key())));
    cipher.init(true, new TweakableBlockCipherParameters(null, HEX.parseHex(vector.tweak())));
    byte[] block = HEX.parseHex(vector.plaintext());
    cipher.processBlock(block, 0, block, 0);

    assertThat(HEX.formatHex(block)).isEqualTo(vector.ciphertext());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cipher.init(true, new TweakableBlockCipherParameters(null, new byte[3])))
        .withMessageContaining("tweak of 64 bits");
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
  void namesIgnoreCaseAndSuggestTheNearest() {
    assertThat(Designs.names()).hasSize(3 + 3 + 25 + 2 + 2 + 6 + 14);
    assertThat(Designs.load(" AES-128 ").name()).isEqualTo("aes-128");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.load("midori64"))
        .withMessageContaining("did you mean 'midori-64'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.load("skinny"))
        .withMessageContaining("did you mean 'skinny-64-64'");
  }
}
