package dev.widetrail.ciphers;

import static dev.widetrail.ciphers.Fixtures.bytes;
import static dev.widetrail.ciphers.Fixtures.ecb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.widetrail.framework.BulkCtr;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.BufferedBlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.DefaultBufferedBlockCipher;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.engines.AESEngine;
import org.bouncycastle.crypto.engines.RijndaelEngine;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.modes.AEADCipher;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.modes.CFBBlockCipher;
import org.bouncycastle.crypto.modes.EAXBlockCipher;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.modes.SICBlockCipher;
import org.bouncycastle.crypto.paddings.PaddedBufferedBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What Bouncy Castle expects of an engine, for every engine and design. The answers come from its
 * own engines where it has the cipher, and otherwise from the reference engine.
 */
class ContractTest {
  private static final int CMAC_LEAST_BITS = 64;

  static List<Arguments> everyEngineAndDesign() {
    return Designs.names().stream()
        .flatMap(name -> Arrays.stream(Engine.values()).map(engine -> Arguments.of(name, engine)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("everyEngineAndDesign")
  void isKept(String name, Engine engine) throws InvalidCipherTextException {
    Subject subject = new Subject(Fixtures.design(name), engine);
    subject.checkExceptions();
    subject.checkRekeying();
    subject.checkRanges();
    subject.checkModes();
  }

  private static final class Subject {
    private final Random random = new Random(4);
    private final Design design;
    private final Engine engine;
    private final int size;
    private final byte[] key;
    private final byte[] message;
    private final ParametersWithIV keyAndIv;

    Subject(Design design, Engine engine) {
      this.design = design;
      this.engine = engine;
      this.size = design.blockBits() / 8;
      this.key = bytes(random, design.keyBits() / 8);
      this.message = bytes(random, 2 * size + 1);
      this.keyAndIv = new ParametersWithIV(new KeyParameter(key), bytes(random, size));
    }

    private MultiBlockCipher ours() {
      return design.newCipher(engine);
    }

    private BlockCipher oracle() {
      if (design.name().startsWith("aes")) {
        return AESEngine.newInstance();
      }
      return design.name().startsWith("rijndael")
          ? new RijndaelEngine(design.blockBits())
          : design.newCipher(Engine.REFERENCE);
    }

    void checkExceptions() {
      MultiBlockCipher cipher = ours();
      cipher.reset();
      assertThat(cipher.getAlgorithmName()).isEqualTo(design.name()).doesNotContain("/");
      assertThat(cipher.getBlockSize()).isEqualTo(size);
      assertThat(cipher.getMultiBlockSize()).isEqualTo(size);
      byte[] block = new byte[size];
      assertThatIllegalStateException().isThrownBy(() -> cipher.processBlock(block, 1, block, 1));
      assertThatIllegalArgumentException().isThrownBy(() -> cipher.init(true, keyAndIv));
      assertThatIllegalArgumentException().isThrownBy(() -> cipher.init(true, null));
      String secret = HexFormat.of().formatHex(key);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> cipher.init(true, new KeyParameter(Arrays.copyOf(key, key.length + 1))))
          .withMessageNotContaining(secret);
      cipher.init(true, new KeyParameter(key));
      assertThat(cipher.toString()).doesNotContain(secret);
      assertThatThrownBy(() -> cipher.processBlock(block, 1, block, 1))
          .isExactlyInstanceOf(DataLengthException.class);
      assertThatThrownBy(() -> cipher.processBlock(block, 0, block, 1))
          .isExactlyInstanceOf(OutputLengthException.class);
      assertThatThrownBy(() -> cipher.processBlocks(block, 0, Integer.MAX_VALUE, block, 0))
          .isExactlyInstanceOf(DataLengthException.class);
    }

    void checkRekeying() {
      MultiBlockCipher cipher = ours();
      byte[] block = bytes(random, size);
      for (boolean encrypting : new boolean[] {true, true, false, false, true}) {
        KeyParameter next = new KeyParameter(bytes(random, key.length));
        byte[] expected = ecb(oracle(), encrypting, next.getKey(), block);
        cipher.init(encrypting, next);
        Arrays.fill(next.getKey(), (byte) 0);
        cipher.reset();
        byte[] shared = block.clone();
        assertThat(cipher.processBlock(shared, 0, shared, 0)).isEqualTo(size);
        assertThat(shared).isEqualTo(expected);
      }
    }

    /** Odd offsets, apart, in place and overlapping; nothing outside the range may change. */
    void checkRanges() {
      MultiBlockCipher cipher = ours();
      cipher.init(true, new KeyParameter(key));
      byte[] in = bytes(random, 9 * size + 8);
      byte[] answers = ecb(oracle(), true, key, Arrays.copyOfRange(in, 3, 3 + 9 * size));
      for (int count : new int[] {0, 1, 9}) {
        for (int outOffset : new int[] {0, 3, 5}) {
          byte[] expected = in.clone();
          System.arraycopy(answers, 0, expected, outOffset, count * size);
          for (boolean sameArray : new boolean[] {false, true}) {
            byte[] out = in.clone();
            assertThat(cipher.processBlocks(sameArray ? out : in, 3, count, out, outOffset))
                .isEqualTo(count * size);
            assertThat(out).isEqualTo(expected);
          }
        }
      }
    }

    void checkModes() throws InvalidCipherTextException {
      checkMode(cipher -> new PaddedBufferedBlockCipher(CBCBlockCipher.newInstance(cipher)));
      checkMode(
          cipher -> new DefaultBufferedBlockCipher(CFBBlockCipher.newInstance(cipher, 8 * size)));
      byte[] ctr =
          checkMode(cipher -> new DefaultBufferedBlockCipher(SICBlockCipher.newInstance(cipher)));
      assertThat(run(new DefaultBufferedBlockCipher(new BulkCtr(ours())), true, keyAndIv, message))
          .isEqualTo(ctr);
      byte[] blocks = Arrays.copyOf(message, 2 * size);
      assertThat(run(new DefaultBufferedBlockCipher(ours()), true, new KeyParameter(key), blocks))
          .isEqualTo(ecb(oracle(), true, key, blocks));
      if (design.blockBits() >= CMAC_LEAST_BITS) {
        assertThat(cmac(ours())).isEqualTo(cmac(oracle()));
        checkAead(EAXBlockCipher::new);
      }
      if (design.blockBits() == 128) {
        checkAead(GCMBlockCipher::newInstance);
      }
    }

    private byte[] checkMode(Function<BlockCipher, BufferedBlockCipher> mode)
        throws InvalidCipherTextException {
      byte[] sealed = run(mode.apply(oracle()), true, keyAndIv, message);
      assertThat(run(mode.apply(ours()), true, keyAndIv, message)).isEqualTo(sealed);
      assertThat(run(mode.apply(ours()), false, keyAndIv, sealed)).isEqualTo(message);
      return sealed;
    }

    private static byte[] run(
        BufferedBlockCipher mode, boolean encrypting, CipherParameters parameters, byte[] in)
        throws InvalidCipherTextException {
      mode.init(encrypting, parameters);
      byte[] out = new byte[mode.getOutputSize(in.length)];
      int length = mode.processBytes(in, 0, in.length, out, 0);
      return Arrays.copyOf(out, length + mode.doFinal(out, length));
    }

    private void checkAead(Function<BlockCipher, AEADCipher> mode)
        throws InvalidCipherTextException {
      byte[] sealed = aead(mode.apply(oracle()), true, message);
      assertThat(aead(mode.apply(ours()), true, message)).isEqualTo(sealed);
      assertThat(aead(mode.apply(ours()), false, sealed)).isEqualTo(message);
    }

    private byte[] aead(AEADCipher mode, boolean encrypting, byte[] in)
        throws InvalidCipherTextException {
      mode.init(encrypting, keyAndIv);
      mode.processAADBytes(message, 0, 3);
      byte[] out = new byte[mode.getOutputSize(in.length)];
      mode.doFinal(out, mode.processBytes(in, 0, in.length, out, 0));
      return out;
    }

    private byte[] cmac(BlockCipher cipher) {
      CMac mac = new CMac(cipher);
      mac.init(new KeyParameter(key));
      mac.update(message, 0, message.length);
      byte[] tag = new byte[mac.getMacSize()];
      mac.doFinal(tag, 0);
      return tag;
    }
  }
}
