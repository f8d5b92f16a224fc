package dev.widetrail.framework.internal.export;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;

/**
 * A test vector from the reference engine, in hex.
 *
 * @param key under an opaque schedule, the round keys, each as a block
 */
public record Sample(String key, String tweak, String plaintext, String ciphertext) {
  private static final int COUNT = 4;
  private static final HexFormat HEX = HexFormat.of();

  /** The vector of zeros and some seeded random ones. Refuses sizes that are not whole bytes. */
  public static List<Sample> of(Design design) {
    BlockCipher cipher = design.newCipher(Engine.REFERENCE);
    Random random = new Random(1);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      byte[] key = new byte[design.keyBits() / 8];
      byte[] tweak = new byte[design.tweakBits() / 8];
      byte[] plaintext = new byte[design.blockBits() / 8];
      byte[] ciphertext = new byte[plaintext.length];
      if (i > 0) {
        List.of(key, tweak, plaintext).forEach(random::nextBytes);
      }
      cipher.init(true, new TweakableBlockCipherParameters(new KeyParameter(key), tweak));
      cipher.processBlock(plaintext, 0, ciphertext, 0);
      samples.add(
          new Sample(
              design.hasOpaqueSchedule() ? roundKeys(design, key) : HEX.formatHex(key),
              HEX.formatHex(tweak),
              HEX.formatHex(plaintext),
              HEX.formatHex(ciphertext)));
    }
    return samples;
  }

  private static String roundKeys(Design design, byte[] key) {
    return Arrays.stream(design.addedKeys(key).apply(new byte[0]))
        .map(cells -> HEX.formatHex(design.toBytes(cells)))
        .collect(Collectors.joining());
  }
}
