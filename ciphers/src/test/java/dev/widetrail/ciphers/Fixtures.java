package dev.widetrail.ciphers;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;

/** What the cipher tests share. */
final class Fixtures {
  private static final Map<String, Design> DESIGNS = new HashMap<>();

  private Fixtures() {}

  /** One object for each name, so that its engines are generated once for all tests. */
  static Design design(String name) {
    return DESIGNS.computeIfAbsent(name, Designs::named);
  }

  static byte[] bytes(Random random, int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  /** An invertible layer of any order up to 14: row r, column c holds (c + 2)^(r + 1). */
  static Layer vandermonde(long modulus, int order) {
    Field field = Field.binary(modulus);
    return Layer.of(
        Matrix.of(field, order, order, (row, column) -> field.power(column + 2L, row + 1L)));
  }

  static Layer randomLayer(Random random, long modulus, int order) {
    Field field = Field.binary(modulus);
    Matrix matrix;
    do {
      matrix = Matrix.of(field, order, order, (row, column) -> random.nextLong(field.size()));
    } while (!matrix.isInvertible());
    return Layer.of(matrix);
  }

  /** ECB, a block at a time. */
  static byte[] ecb(BlockCipher cipher, boolean encrypting, byte[] key, byte[] in) {
    cipher.init(encrypting, new KeyParameter(key));
    byte[] out = new byte[in.length];
    for (int at = 0; at < in.length; at += cipher.getBlockSize()) {
      cipher.processBlock(in, at, out, at);
    }
    return out;
  }
}
