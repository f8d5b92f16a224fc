package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.internal.engine.SpnCipher;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs drawn from all that a file can say. */
class RandomFilesTest {

  static IntStream seeds() {
    return IntStream.range(0, 66);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void enginesAgreeDecryptionInvertsAndPrintingLosesNothing(int seed) {
    Random random = new Random(7919L * seed);
    String text = RandomFile.shaped(random, seed).text();
    Design design = DesignFile.parse(text).design();
    Design printed = DesignFile.parse(design.toFile()).design();
    byte[] key = bytes(random, design.keyBits() / 8);
    var parameters =
        new TweakableBlockCipherParameters(
            new KeyParameter(key), bytes(random, design.tweakBits() / 8));
    int size = design.blockBits() / 8;
    byte[] plain = bytes(random, size * (seed % 8 == 0 ? 600 : 67));
    byte[] sealed = run(printed.newCipher(Engine.REFERENCE), true, parameters, plain);

    assertThat(printed)
        .as(text)
        .isEqualTo(design)
        .isNotEqualTo(design.withRounds(design.rounds() + 2));
    for (Engine engine : Engine.values()) {
      assertThat(run(design.newCipher(engine), true, parameters, plain))
          .as("%s on %s", text, engine)
          .isEqualTo(sealed);
      assertThat(run(design.newCipher(engine), false, parameters, sealed))
          .as("%s on %s", text, engine)
          .isEqualTo(plain);
    }
    Design withKeysAtEnds =
        design.withKeySchedule(design.keyBits(), (unused, secret) -> design.roundKeys(secret));
    assertThat(run(withKeysAtEnds.newCipher(Engine.REFERENCE), true, new KeyParameter(key), plain))
        .as(text)
        .isEqualTo(run(design.newCipher(Engine.TABLE), true, new KeyParameter(key), plain));
  }

  /** Cold vector code is slow, so only the long inputs meet it. */
  private static byte[] run(
      MultiBlockCipher cipher, boolean encrypting, CipherParameters parameters, byte[] in) {
    cipher.init(encrypting, parameters);
    int blocks = in.length / cipher.getBlockSize();
    if (blocks > 512) {
      ((SpnCipher) cipher).widen(false);
    }
    byte[] out = new byte[in.length];
    cipher.processBlocks(in, 0, blocks, out, 0);
    return out;
  }
}
