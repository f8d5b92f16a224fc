package dev.widetrail.diffusion;

import java.math.BigInteger;

/** GF(p) for an odd prime below 2^64, by Montgomery's reduction with R = 2^64. */
final class PrimeField extends Field {
  private final long p;
  private final long inverseOfP;
  private final long squareOfR;

  PrimeField(long p) {
    super(p, 1, "GF(" + Long.toUnsignedString(p) + ")");
    BigInteger r = BigInteger.ONE.shiftLeft(Long.SIZE);
    this.p = p;
    this.inverseOfP = toInteger(p).modInverse(r).longValue();
    this.squareOfR = r.pow(2).mod(toInteger(p)).longValue();
  }

  @Override
  public long add(long x, long y) {
    return difference(x, p - y);
  }

  @Override
  public long negate(long x) {
    return x == 0 ? 0 : p - x;
  }

  @Override
  public long multiply(long x, long y) {
    return productOverR(productOverR(x, squareOfR), y);
  }

  @Override
  void addMultiple(long[] target, long factor, long[] source) {
    long scaled = productOverR(negate(factor), squareOfR);
    for (int j = 0; j < target.length; j++) {
      target[j] = difference(target[j], productOverR(scaled, source[j]));
    }
  }

  private long productOverR(long x, long y) {
    return difference(highWord(x, y), highWord(x * y * inverseOfP, p));
  }

  private long difference(long x, long y) {
    long borrow = ((~x & y) | (~(x ^ y) & (x - y))) >> 63;
    return x - y + (p & borrow);
  }

  private static long highWord(long x, long y) {
    return Math.multiplyHigh(x, y) + ((x >> 63) & y) + ((y >> 63) & x);
  }
}
