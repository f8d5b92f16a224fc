package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.math.BigInteger;
import java.util.function.Supplier;

/**
 * A finite field. An element is a {@code long}: its coefficients read as base-p digits, unsigned.
 * Fields are immutable, and equal when they have the same characteristic and modulus.
 */
public abstract class Field {
  /** The field with two elements. */
  public static final Field GF2 = binary(0b11);

  private final long characteristic;
  private final int degree;
  private final long size;
  private final String name;
  private final Supplier<Logarithms> logarithms =
      Suppliers.memoize(() -> new Logarithms(this, generator()));

  Field(long characteristic, int degree, String name) {
    this.characteristic = characteristic;
    this.degree = degree;
    this.size = toInteger(characteristic).pow(degree).longValue();
    this.name = name;
  }

  /**
   * Reads {@code GF(2^8)/0x11b}, {@code GF(2^4)/x^4+x+1}, {@code GF(16)/0x13}, {@code GF(13)},
   * {@code GF(3^3)/x^3+2x+1} or a binary modulus alone, {@code 0x11b}.
   *
   * @throws IllegalArgumentException if the text names no field, or leaves a choice of modulus
   */
  public static Field parse(String text) {
    return FieldParser.parse(text);
  }

  /** GF(2^r) modulo the polynomial whose coefficients are the bits of {@code modulus}. */
  public static Field binary(long modulus) {
    return Moduli.binaryField(modulus);
  }

  /** GF(p) for an unsigned prime. */
  public static Field prime(long p) {
    checkArgument(Moduli.isPrime(toInteger(p)), "%s is not a prime", toInteger(p));
    return p == 2 ? GF2 : new PrimeField(p);
  }

  /** The prime p of GF(p^r), unsigned. */
  public final long characteristic() {
    return characteristic;
  }

  /** The exponent r of GF(p^r). */
  public final int degree() {
    return degree;
  }

  /** The number of elements, unsigned. */
  public final long size() {
    return size;
  }

  /**
   * Reads {@code 11}, {@code 0x0b}, {@code 0b1011}, {@code a^7}, {@code a^-1} or {@code a^3+a+1}.
   * In odd characteristic a number may be negative.
   *
   * @throws IllegalArgumentException if the text is no element of this field
   */
  public final long parseElement(String text) {
    return Notation.element(this, text);
  }

  /** An element as a polynomial in {@code a}, such as {@code a^3+a+1}; a number in GF(p). */
  public final String toPolynomial(long x) {
    return degree == 1 ? Long.toUnsignedString(x) : Notation.polynomial(x, characteristic, 'a');
  }

  /**
   * The element {@code a}: the class of x, primitive or not.
   *
   * @throws IllegalArgumentException in a prime field, which has only numbers
   */
  public final long generator() {
    checkArgument(degree > 1, "%s has only numbers, and no generator a", this);
    return characteristic;
  }

  /** Whether every nonzero element is a power of {@code a}; false in a prime field. */
  public final boolean isGeneratorPrimitive() {
    return degree > 1 && logarithms.get().isBasePrimitive();
  }

  /** The least e with a^e = x, for a nonzero x and a primitive {@code a}. */
  public final long log(long x) {
    checkArgument(isGeneratorPrimitive(), "%s has no primitive generator a", this);
    checkArgument(x != 0 && contains(x), "%s is no power of a in %s", x, this);
    return logarithms.get().of(x);
  }

  public abstract long add(long x, long y);

  public abstract long negate(long x);

  public abstract long multiply(long x, long y);

  /** Whether the characteristic is 2. */
  public final boolean isBinary() {
    return characteristic == 2;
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

  /** Adds {@code factor} times {@code source} to {@code target}: the step of all matrix work. */
  void addMultiple(long[] target, long factor, long[] source) {
    for (int j = 0; j < target.length; j++) {
      if (source[j] != 0) {
        target[j] = add(target[j], multiply(factor, source[j]));
      }
    }
  }

  /** An element as a non-negative integer, which a {@code long} cannot show above 2^63. */
  public static BigInteger toInteger(long element) {
    return new BigInteger(Long.toUnsignedString(element));
  }

  @Override
  public final boolean equals(Object other) {
    return this == other || (other instanceof Field field && name.equals(field.name));
  }

  @Override
  public final int hashCode() {
    return name.hashCode();
  }

  /** The canonical name, such as {@code GF(2^8)/0x11b}. */
  @Override
  public final String toString() {
    return name;
  }
}
