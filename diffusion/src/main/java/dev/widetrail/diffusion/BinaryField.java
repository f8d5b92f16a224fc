package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

/** GF(2^r), by shifts and XORs. */
final class BinaryField extends Field {
  private final long modulus;
  private final int degree;
  private final String name;

  BinaryField(long modulus) {
    this.modulus = modulus;
    this.degree = degreeOf(modulus);
    String hex = "0x" + Long.toHexString(modulus);
    checkArgument(degree >= 1 && degree <= 32, "the modulus %s must have degree 1 to 32", hex);
    for (long divisor = 2; 2 * degreeOf(divisor) <= degree; divisor++) {
      checkArgument(remainder(modulus, divisor) != 0, "the modulus %s is reducible", hex);
    }
    this.name = degree == 1 ? "GF(2)" : "GF(2^" + degree + ")/" + hex;
  }

  private static int degreeOf(long polynomial) {
    return 63 - Long.numberOfLeadingZeros(polynomial);
  }

  private static long remainder(long polynomial, long divisor) {
    long rest = polynomial;
    while (degreeOf(rest) >= degreeOf(divisor)) {
      rest ^= divisor << (degreeOf(rest) - degreeOf(divisor));
    }
    return rest;
  }

  @Override
  public long characteristic() {
    return 2;
  }

  @Override
  public int degree() {
    return degree;
  }

  @Override
  public long size() {
    return 1L << degree;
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
    long product = 0;
    for (long rest = y; rest != 0; rest &= rest - 1) {
      product ^= x << Long.numberOfTrailingZeros(rest);
    }
    return remainder(product, modulus);
  }

  @Override
  public String toString() {
    return name;
  }
}
