package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;

/**
 * A finite field. An element is a {@code long}: its coefficients read as base-p digits, unsigned.
 * Fields are immutable, and equal when they have the same characteristic and modulus.
 */
public abstract class Field {
  /** The field with two elements. */
  public static final Field GF2 = binary(0b11);

  Field() {}

  /** GF(2^r) modulo the polynomial whose coefficients are the bits of {@code modulus}. */
  public static Field binary(long modulus) {
    return new BinaryField(modulus);
  }

  /** The prime p of GF(p^r), unsigned. */
  public abstract long characteristic();

  /** The exponent r of GF(p^r). */
  public abstract int degree();

  /** The number of elements, unsigned. */
  public abstract long size();

  public abstract long add(long x, long y);

  public abstract long negate(long x);

  public abstract long multiply(long x, long y);

  /** Whether the characteristic is 2. */
  public final boolean isBinary() {
    return characteristic() == 2;
  }

  public final boolean contains(long x) {
    return Long.compareUnsigned(x, size()) < 0;
  }

  public final long subtract(long x, long y) {
    return add(x, negate(y));
  }

  public final long divide(long x, long y) {
    return multiply(x, inverse(y));
  }

  public long inverse(long x) {
    checkArgument(x != 0, "0 has no inverse");
    return power(x, size() - 2);
  }

  /** {@code x} to an unsigned power; 0^0 is 1. */
  public final long power(long x, long exponent) {
    long result = 1;
    for (long square = x, rest = exponent; rest != 0; rest >>>= 1) {
      if ((rest & 1) != 0) {
        result = multiply(result, square);
      }
      square = multiply(square, square);
    }
    return result;
  }

  /** An element as a non-negative integer, which a {@code long} cannot show above 2^63. */
  public static BigInteger toInteger(long element) {
    return new BigInteger(Long.toUnsignedString(element));
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof Field field && toString().equals(field.toString());
  }

  @Override
  public final int hashCode() {
    return toString().hashCode();
  }

  /** The canonical name, such as {@code GF(2^8)/0x11b}. */
  @Override
  public abstract String toString();
}
