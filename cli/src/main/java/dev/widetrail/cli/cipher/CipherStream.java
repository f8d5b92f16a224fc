package dev.widetrail.cli.cipher;

import dev.widetrail.framework.BulkCtr;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.ParametersWithIV;

/** Runs a mode over a stream, in constant memory. */
abstract class CipherStream {
  /** Pieces are whole batches of the bitsliced engine, and longer than any --hex argument. */
  private static final int BATCH_BLOCKS = 512;

  private static final int LEAST_PIECE_BYTES = 128 * 1024;

  final int blockSize;

  private CipherStream(int blockSize) {
    this.blockSize = blockSize;
  }

  /** Transforms bytes in place, and returns how many of them the mode could take. */
  abstract int transform(byte[] piece, int length);

  /** Why {@link #transform} left the last {@code rest} bytes of a piece. */
  abstract String whyStopped(int rest);

  /**
   * Copies to the end of the input. If the mode cannot take it all, the exception says how much was
   * written: all that it could take, or nothing where the input is less than one piece.
   */
  final void copy(InputStream in, OutputStream out) throws IOException {
    int batch = BATCH_BLOCKS * blockSize;
    byte[] piece = new byte[(LEAST_PIECE_BYTES + batch - 1) / batch * batch];
    long written = 0;
    int length;
    do {
      length = in.readNBytes(piece, 0, piece.length);
      int done = transform(piece, length);
      if (done == length || written > 0 || length == piece.length) {
        out.write(piece, 0, done);
        written += done;
      }
      if (done < length) {
        throw new IllegalArgumentException(
            whyStopped(length - done)
                + (written == 0
                    ? ". Nothing was written"
                    : ". The first " + written + " bytes were written"));
      }
    } while (length == piece.length);
  }

  static CipherStream ecb(MultiBlockCipher cipher, boolean encrypting, CipherParameters key) {
    cipher.init(encrypting, key);
    return new CipherStream(cipher.getBlockSize()) {
      @Override
      int transform(byte[] piece, int length) {
        return cipher.processBlocks(piece, 0, length / blockSize, piece, 0);
      }

      @Override
      String whyStopped(int rest) {
        return "ECB takes whole blocks of %s bytes, but the input ends with a part of one (%s of %s);"
                .formatted(blockSize, rest, blockSize)
            + " pad it, or use --mode ctr";
      }
    };
  }

  static CipherStream ctr(
      MultiBlockCipher cipher, CipherParameters key, byte[] iv, PrintStream err) {
    BulkCtr ctr = new BulkCtr(cipher);
    ctr.init(true, new ParametersWithIV(key, iv));
    int size = cipher.getBlockSize();
    // Only the counter of a narrow block comes round within reach.
    long period = size < 7 ? (long) size << (Byte.SIZE * size) : Long.MAX_VALUE;
    return new CipherStream(size) {
      @Override
      int transform(byte[] piece, int length) {
        long start = ctr.getPosition();
        try {
          ctr.processBytes(piece, 0, length, piece, 0);
        } catch (IllegalStateException counterRanOut) {
          return (int) (ctr.getPosition() - start);
        }
        if (start <= period && ctr.getPosition() > period) {
          err.println(
              "widetrail: warning: with a %s-bit block the keystream repeats every %s bytes"
                  .formatted(Byte.SIZE * size, period));
        }
        return length;
      }

      @Override
      String whyStopped(int rest) {
        return "the %s-byte counter that this IV leaves runs out after %s bytes; give a shorter IV,"
                .formatted(size - iv.length, ctr.getPosition())
            + " or a whole block";
      }
    };
  }
}
