package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.IntMath;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.modes.CTRModeCipher;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.jspecify.annotations.Nullable;

/**
 * Counter mode that hands its cipher many blocks at a time, which the bitsliced engine needs for
 * its speed. The output is that of Bouncy Castle's {@code SICBlockCipher}. For one thread.
 *
 * <p>An IV as long as the block is the first counter, which wraps round to zero. A shorter IV
 * leaves a counter of up to 8 bytes and up to half the block, which starts at zero; running past
 * its end is an {@link IllegalStateException}, after the bytes that were still in range.
 */
public final class BulkCtr implements CTRModeCipher {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final String OUT_OF_RANGE = "Counter in CTR/SIC mode out of range.";

  /** The blocks that the widest engine takes at once. */
  private static final int BATCH_BLOCKS = 512;

  /** Enough to make a call worth its while, and little enough to stay in the nearest caches. */
  private static final int CHUNK_BYTES = 16 * 1024;

  private final MultiBlockCipher cipher;
  private final int blockSize;
  private final int chunkBlocks;
  private final Counters counters;
  private final byte[] oneByte = new byte[1];
  private boolean initialised;

  /** The bytes in the whole keystream, and the next one to use. */
  private long length;

  private long position;

  /** The bytes processed since the last seek. A stream earns as much again of reading ahead. */
  private long streamed;

  /** The keystream from {@code position} on is at {@code next} to {@code end}. */
  private byte[] keystream = new byte[0];

  private int next;
  private int end;

  public BulkCtr(MultiBlockCipher cipher) {
    this.cipher = cipher;
    this.blockSize = cipher.getBlockSize();
    this.chunkBlocks =
        BATCH_BLOCKS * IntMath.divide(CHUNK_BYTES, BATCH_BLOCKS * blockSize, RoundingMode.CEILING);
    this.counters = new Counters(blockSize);
  }

  /**
   * Sets key and IV. Both directions are the same.
   *
   * @param parameters a {@link ParametersWithIV}; with null inside, it keeps the cipher's key
   */
  @Override
  public void init(boolean forEncryption, @Nullable CipherParameters parameters) {
    if (!(parameters instanceof ParametersWithIV withIv)) {
      throw new IllegalArgumentException("CTR mode takes a ParametersWithIV");
    }
    byte[] iv = withIv.getIV();
    int shortest = blockSize - Math.min(Long.BYTES, blockSize / 2);
    checkArgument(
        iv.length >= shortest && iv.length <= blockSize,
        "CTR mode on %s needs an IV of %s to %s bytes, but this one has %s",
        cipher.getAlgorithmName(),
        shortest,
        blockSize,
        iv.length);
    if (withIv.getParameters() != null) {
      cipher.init(true, withIv.getParameters());
    }
    counters.startAt(iv);
    int counterBits = Byte.SIZE * (blockSize - iv.length);
    boolean endless = counterBits == 0 || counterBits >= Long.numberOfLeadingZeros(blockSize);
    length = endless ? Long.MAX_VALUE : (long) blockSize << counterBits;
    initialised = true;
    reset();
  }

  @Override
  public int processBytes(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    checkInitialised();
    if (count < 0 || inOffset < 0 || count > in.length - inOffset) {
      throw new DataLengthException("input buffer too small");
    }
    if (outOffset < 0 || count > out.length - outOffset) {
      throw new OutputLengthException("output buffer too short");
    }
    int inRange = (int) Math.min(count, length - position);
    if (in == out && outOffset > inOffset && outOffset - inOffset < inRange) {
      // Early output would overwrite later input, so move it first and work in place.
      System.arraycopy(in, inOffset, out, outOffset, inRange);
      addKeystream(out, outOffset, inRange, out, outOffset);
    } else {
      addKeystream(in, inOffset, inRange, out, outOffset);
    }
    checkState(inRange == count, OUT_OF_RANGE);
    return count;
  }

  private void addKeystream(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    for (int done = 0; done < count; ) {
      if (next == end) {
        refill(Math.max(count - done, streamed));
      }
      int step = Math.min(count - done, end - next);
      xor(in, inOffset + done, keystream, next, out, outOffset + done, step);
      next += step;
      position += step;
      done += step;
    }
    streamed += count;
  }

  /** Makes up to one chunk of the {@code wanted} bytes of keystream. */
  private void refill(long wanted) {
    int skipped = (int) (position % blockSize);
    int blocks = (int) Math.min(chunkBlocks, (skipped + wanted - 1) / blockSize + 1);
    blocks = counters.write(position / blockSize, blocks);
    if (keystream.length < counters.bytes().length) {
      keystream = new byte[counters.bytes().length];
    }
    cipher.processBlocks(counters.bytes(), 0, blocks, keystream, 0);
    next = skipped;
    end = blocks * blockSize;
  }

  private static void xor(
      byte[] a, int aOffset, byte[] b, int bOffset, byte[] out, int outOffset, int count) {
    int whole = count & -Long.BYTES;
    for (int i = 0; i < whole; i += Long.BYTES) {
      long word = (long) WORDS.get(a, aOffset + i) ^ (long) WORDS.get(b, bOffset + i);
      WORDS.set(out, outOffset + i, word);
    }
    for (int i = whole; i < count; i++) {
      out[outOffset + i] = (byte) (a[aOffset + i] ^ b[bOffset + i]);
    }
  }

  @Override
  public byte returnByte(byte in) {
    oneByte[0] = in;
    processBytes(oneByte, 0, 1, oneByte, 0);
    return oneByte[0];
  }

  @Override
  public int processBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
    return processBytes(in, inOffset, blockSize, out, outOffset);
  }

  @Override
  public int processBlocks(byte[] in, int inOffset, int count, byte[] out, int outOffset) {
    long bytes = (long) count * blockSize;
    return processBytes(in, inOffset, bytes == (int) bytes ? (int) bytes : -1, out, outOffset);
  }

  @Override
  public long skip(long bytes) {
    // A sum that overflows is negative, and so refused.
    seekTo(position + bytes);
    return bytes;
  }

  @Override
  public long seekTo(long target) {
    checkInitialised();
    checkState(target >= 0 && target < length, OUT_OF_RANGE);
    moveTo(target);
    return target;
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void reset() {
    cipher.reset();
    moveTo(0);
  }

  private void moveTo(long target) {
    position = target;
    streamed = 0;
    next = 0;
    end = 0;
  }

  private void checkInitialised() {
    if (!initialised) {
      throw new IllegalStateException(getAlgorithmName() + " not initialised");
    }
  }

  @Override
  public String getAlgorithmName() {
    return cipher.getAlgorithmName() + "/SIC";
  }

  @Override
  public int getBlockSize() {
    return blockSize;
  }

  @Override
  public int getMultiBlockSize() {
    return blockSize;
  }

  @Override
  public BlockCipher getUnderlyingCipher() {
    return cipher;
  }
}
