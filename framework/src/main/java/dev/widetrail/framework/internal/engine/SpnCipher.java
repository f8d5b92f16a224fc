package dev.widetrail.framework.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import java.security.MessageDigest;
import java.util.function.Function;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;
import org.jspecify.annotations.Nullable;

/** Bouncy Castle's contract, kept once for every engine. */
public final class SpnCipher implements MultiBlockCipher {
  /** Sets an engine's direction and keys. */
  public interface Factory {
    Blocks withKeys(boolean encrypting, int[][] added);
  }

  private final Design design;
  private final Factory factory;
  private final String engine;
  private final int blockSize;
  private @Nullable Blocks blocks;

  /** The last key, and the work that any tweak can start from. */
  private byte @Nullable [] key;

  private @Nullable Function<byte[], int[][]> underKey;

  public SpnCipher(Design design, String engine, Factory factory) {
    checkArgument(
        design.blockBits() % 8 == 0 && design.keyBits() % 8 == 0 && design.tweakBits() % 8 == 0,
        "%s has a %s-bit block and a %s-bit key%s here: it can be analysed, but a cipher needs whole bytes",
        design.name(),
        design.blockBits(),
        design.keyBits(),
        design.tweakBits() == 0 ? "" : " and a " + design.tweakBits() + "-bit tweak");
    this.design = design;
    this.engine = engine;
    this.factory = factory;
    this.blockSize = design.blockBits() / 8;
  }

  @Override
  public void init(boolean forEncryption, @Nullable CipherParameters parameters) {
    CipherParameters keyPart = parameters;
    byte[] tweak = new byte[design.tweakBits() / 8];
    if (parameters instanceof TweakableBlockCipherParameters both) {
      keyPart = both.getKey();
      tweak = both.getTweak() == null ? tweak : both.getTweak();
    }
    Function<byte[], int[][]> keyed = underKey;
    byte[] next = key;
    if (keyPart instanceof KeyParameter given) {
      next = given.getKey().clone();
      keyed =
          design.tweakBits() > 0 && MessageDigest.isEqual(next, key)
              ? keyed
              : design.addedKeys(next);
    } else if (!(parameters instanceof TweakableBlockCipherParameters)) {
      throw new IllegalArgumentException(
          "%s takes a KeyParameter, not %s"
              .formatted(
                  design.name(), parameters == null ? null : parameters.getClass().getName()));
    }
    if (keyed == null) {
      throw new IllegalArgumentException("a tweak alone needs a key from an earlier init");
    }
    blocks = factory.withKeys(forEncryption, keyed.apply(tweak));
    key = next;
    underKey = keyed;
  }

  @Override
  public String getAlgorithmName() {
    // Modes append their own name after a slash.
    return design.name().replace('/', '-');
  }

  @Override
  public int getBlockSize() {
    return blockSize;
  }

  @Override
  public int getMultiBlockSize() {
    // Bouncy Castle before 1.82 gives wrong output for anything else.
    return blockSize;
  }

  @Override
  public int processBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
    return processBlocks(in, inOffset, 1, out, outOffset);
  }

  @Override
  public int processBlocks(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    Blocks blocks = keyed();
    long length = (long) count * blockSize;
    if (count < 0 || inOffset < 0 || length > in.length - inOffset) {
      throw new DataLengthException("input buffer too short");
    }
    if (outOffset < 0 || length > out.length - outOffset) {
      throw new OutputLengthException("output buffer too short");
    }
    if (in == out && outOffset > inOffset && outOffset - inOffset < length) {
      // Early blocks would overwrite later input, so move it first and work in place.
      System.arraycopy(in, inOffset, out, outOffset, (int) length);
      blocks.process(out, outOffset, count, out, outOffset);
    } else {
      blocks.process(in, inOffset, count, out, outOffset);
    }
    return (int) length;
  }

  @Override
  public void reset() {}

  /**
   * Moves to the widest code now, rather than after much use, and returns its width in bits.
   *
   * @param compiled whether to wait until the JVM has made that code fast, as a benchmark must
   */
  public int widen(boolean compiled) {
    return keyed().widen(compiled);
  }

  private Blocks keyed() {
    if (blocks == null) {
      throw new IllegalStateException(getAlgorithmName() + " engine not initialised");
    }
    return blocks;
  }

  @Override
  public String toString() {
    return design + " on " + engine;
  }
}
