package dev.widetrail.diffusion;

/** Polynomials over GF(2) modulo one of degree up to 32, by carry-less multiplication. */
final class BinaryField extends Field {
  private static final long EVERY_FOURTH_BIT = 0x1111111111111111L;

  /** At 256k + b, the remainder of b·x^(degree + 8k). */
  private final long[] overflow = new long[4 * 256];

  BinaryField(long modulus, int degree) {
    super(2, degree, degree == 1 ? "GF(2)" : "GF(2^" + degree + ")/" + Moduli.format(2, modulus));
    long power = modulus ^ size();
    for (int bit = 0; bit < 32; bit++) {
      int table = bit / 8 * 256;
      int filled = 1 << (bit % 8);
      for (int b = 0; b < filled; b++) {
        overflow[table + filled + b] = overflow[table + b] ^ power;
      }
      power = Math.min(power << 1, (power << 1) ^ modulus);
    }
  }

  @Override
  public long add(long x, long y) {
    return x ^ y;
  }

  @Override
  public long negate(long x) {
    return x;
  }

  @Override
  public long multiply(long x, long y) {
    // Integer products of every fourth bit add at most 8 ones in a place, so no carry reaches the
    // next bit that is kept.
    long product = 0;
    for (int i = 0; i < 4; i++) {
      long sum = 0;
      for (int j = 0; j < 4; j++) {
        sum ^= (x & (EVERY_FOURTH_BIT << j)) * (y & (EVERY_FOURTH_BIT << ((i - j) & 3)));
      }
      product |= sum & (EVERY_FOURTH_BIT << i);
    }
    int high = (int) (product >>> degree());
    return (product & (size() - 1))
        ^ overflow[high & 255]
        ^ overflow[256 + ((high >>> 8) & 255)]
        ^ overflow[512 + ((high >>> 16) & 255)]
        ^ overflow[768 + (high >>> 24)];
  }
}
