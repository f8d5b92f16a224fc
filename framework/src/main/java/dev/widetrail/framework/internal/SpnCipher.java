package dev.widetrail.framework.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/** Bouncy Castle's contract, kept once for every engine. */
public final class SpnCipher implements MultiBlockCipher {
  private final Design design;
  private final Engine engine;
  private final int blockSize;
  private @Nullable Blocks blocks;

  public SpnCipher(Design design, Engine engine) {
    checkArgument(
        design.blockBits() % 8 == 0 && design.keyBits() % 8 == 0,
        "%s has a %s-bit block and a %s-bit key here: it can be analysed, but a cipher needs whole bytes",
        design.name(),
        design.blockBits(),
        design.keyBits());
    this.design = design;
    this.engine = engine;
    this.blockSize = design.blockBits() / 8;
  }

  @Override
  public void init(boolean forEncryption, @Nullable CipherParameters parameters) {
    if (!(parameters instanceof KeyParameter key)) {
      throw new IllegalArgumentException(
          "%s takes a KeyParameter, not %s"
              .formatted(
                  design.name(), parameters == null ? null : parameters.getClass().getName()));
    }
    blocks = new ReferenceBlocks(design, design.roundKeys(key.getKey()), forEncryption);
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
    if (blocks == null) {
      throw new IllegalStateException(getAlgorithmName() + " engine not initialised");
    }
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

  @Override
  public String toString() {
    return design + " on " + engine;
  }
}
