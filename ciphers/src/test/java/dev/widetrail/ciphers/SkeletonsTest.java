package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.bytes;
import static dev.widetrail.ciphers.Fixtures.ecb;
import static dev.widetrail.ciphers.Fixtures.vandermonde;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.internal.engine.SpnCipher;
import java.util.Arrays;
import java.util.Random;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkeletonsTest {
  private static final int MOST_BLOCKS = 513;

  @ParameterizedTest
  @CsvSource({
    "aes-like, 0x1c3, 4",
    "aes-like, 0x13, 3",
    "led-like, 0x19, 4",
    "led-like, 0x7, 6",
    "toy, 0x3, 4",
    "toy, 0x11d, 5"
  })
  void enginesAgreeOnRandomLayersAroundTheBatchSizes(String name, long modulus, int order) {
    Random random = new Random(modulus * order);
    Design design =
        Designs.named(name)
            .withLayer(Fixtures.randomLayer(random, modulus, order))
            .withRounds(2 + random.nextInt(4));
    byte[] key = bytes(random, design.keyBits() / 8);
    byte[] plaintext = bytes(random, MOST_BLOCKS * design.blockBits() / 8);
    byte[] ciphertext = ecb(design.newCipher(Engine.REFERENCE), true, key, plaintext);
    assertThat(ecb(design.newCipher(Engine.REFERENCE), false, key, ciphertext))
        .isEqualTo(plaintext);
    for (boolean encrypting : new boolean[] {true, false}) {
      byte[] in = encrypting ? plaintext : ciphertext;
      byte[] out = encrypting ? ciphertext : plaintext;
      for (Engine engine : new Engine[] {Engine.TABLE, Engine.BITSLICED}) {
        MultiBlockCipher cipher = design.newCipher(engine);
        cipher.init(encrypting, new KeyParameter(key));
        assertMaps(cipher, in, out, 1, 63, 64, 65, 511, 512, 513);
        if (engine == Engine.BITSLICED) {
          assertThat(((SpnCipher) cipher).widen(false)).as("vector bits").isGreaterThan(64);
          assertMaps(cipher, in, out, 511, 512, 513);
        }
      }
    }
  }

  private static void assertMaps(MultiBlockCipher cipher, byte[] in, byte[] out, int... counts) {
    for (int count : counts) {
      byte[] blocks = Arrays.copyOf(in, count * cipher.getBlockSize());
      cipher.processBlocks(blocks, 0, count, blocks, 0);
      assertThat(blocks).as("%s, %s", cipher, count).isEqualTo(Arrays.copyOf(out, blocks.length));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "aes-like, 0x13, 2, 32, 8, 2",
    "aes-like, 0x11b, 8, 512, 8, 8",
    "led-like, 0x13, 5, 100, 4, 5",
    "toy, 0x13, 3, 12, 4, 1",
    "toy, 0x11b, 4, 32, 8, 1"
  })
  void takeTheirShapeFromTheLayer(
      String name, long modulus, int order, int bits, int cellBits, int columns) {
    Design design = Designs.named(name).withRounds(7).withLayer(vandermonde(modulus, order));
    assertThat(
            new int[] {
              design.blockBits(),
              design.keyBits(),
              design.cellBits(),
              design.columns(),
              design.rounds()
            })
        .containsExactly(bits, bits, cellBits, columns, 7);
  }

  @Test
  void comeBackToThePublishedCipher() {
    Design aes = Designs.aesLike().withLayer(vandermonde(0x13, 6)).withLayer(Layers.named("aes"));
    assertThat(TestVector.generate(aes, 4, 1, 0))
        .isEqualTo(TestVector.generate(Designs.named("aes-128"), 4, 1, 0));
  }

  @Test
  void refuseToRunABlockThatIsNotWholeBytes() {
    Design design = Designs.ledLike().withLayer(vandermonde(0x13, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design.newCipher(Engine.TABLE))
        .withMessageContainingAll("36-bit", "whole bytes");
  }

  @Test
  void toyRefusesAKeyThatNoLongerMatchesItsBlock() {
    Design design =
        Designs.toy()
            .withLayer(Layers.named("aes"))
            .withSbox(Sboxes.named("skinny-8"))
            .withLayer(vandermonde(0x13, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> design.roundKeys(new byte[design.keyBits() / 8]))
        .withMessageContaining("8 bits stands where one of 16");
  }

  @Test
  void refuseLayersThatDoNotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.aesLike().withLayer(vandermonde(0x11b, 9)))
        .withMessageContainingAll("order 2 to 8", "order 9");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.aesLike().withLayer(Layer.of(Matrix.identity(Field.GF2, 32))))
        .withMessageContaining("cell-bits 8");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.ledLike().withLayer(Layers.named("aes")))
        .withMessageContaining("4-bit cells");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Designs.toy().withLayer(Layer.of(Matrix.identity(Field.GF2, 257))))
        .withMessageContaining("1024");
  }
}
