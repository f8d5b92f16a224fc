package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Checks moduli and makes their fields. A polynomial is its coefficients as base-p digits. */
final class Moduli {
  static final int MAX_BINARY_DEGREE = 32;

  private Moduli() {}

  static boolean isPrime(BigInteger number) {
    return number.bitLength() < Long.SIZE
        ? LongMath.isPrime(number.longValue())
        : number.isProbablePrime(128);
  }

  static boolean isBinaryModulus(long modulus) {
    return modulus > 1
        && isField(ring(2, Long.SIZE - 1 - Long.numberOfLeadingZeros(modulus), modulus));
  }

  static Field binaryField(long modulus) {
    int degree = Long.SIZE - 1 - Long.numberOfLeadingZeros(modulus);
    checkArgument(
        degree >= 1 && degree <= MAX_BINARY_DEGREE,
        "the modulus %s must have degree 1 to %s, as 0x13 and 0x11b do",
        format(2, modulus),
        MAX_BINARY_DEGREE);
    return field(2, degree, modulus);
  }

  /** GF(p^degree), for a monic modulus of that degree. */
  static Field field(long p, int degree, long modulus) {
    Field ring = ring(p, degree, modulus);
    if (!isField(ring)) {
      int wholeBytes = (degree / Byte.SIZE + 1) * Byte.SIZE;
      String question =
          p == 2 && degree > 16 && LongMath.isPrime(modulus)
              ? "did you mean the prime field GF(%s)?".formatted(format(p, modulus))
              : leadingTermQuestion(p, wholeBytes, modulus);
      throw new IllegalArgumentException(
          "the modulus %s has degree %s and is reducible, so it gives no field; %s"
              .formatted(
                  format(p, modulus),
                  degree,
                  question.isEmpty() ? "try " + usual(p, degree) : question));
    }
    return ring.size() <= TableField.MAX_SIZE ? new TableField(ring) : ring;
  }

  /** Asks after the modulus with x^degree added, if that is irreducible: code often omits it. */
  static String leadingTermQuestion(long p, int degree, long modulus) {
    if (p != 2 || degree > MAX_BINARY_DEGREE || modulus >>> degree != 0) {
      return "";
    }
    long whole = modulus | (1L << degree);
    return isField(ring(2, degree, whole))
        ? "did you mean %s, with its leading term x^%s?".formatted(format(2, whole), degree)
        : "";
  }

  /** A few fields of this size: those of well-known ciphers, or else the least moduli. */
  static String usual(long p, int degree) {
    if (p == 2 && degree == 8) {
      return "GF(2^8)/0x11b (AES), GF(2^8)/0x11d (Whirlpool), GF(2^8)/0x1c3 (Kuznyechik)";
    }
    long size = LongMath.pow(p, degree);
    return LongStream.range(size, 2 * size)
        .mapToObj(modulus -> ring(p, degree, modulus))
        .filter(Moduli::isField)
        .limit(3)
        .map(Field::toString)
        .collect(Collectors.joining(", "));
  }

  static String format(long p, long modulus) {
    return p == 2 ? "0x" + Long.toHexString(modulus) : Notation.polynomial(modulus, p, 'x');
  }

  private static Field ring(long p, int degree, long modulus) {
    return p == 2 ? new BinaryField(modulus, degree) : new ExtensionField((int) p, degree, modulus);
  }

  /**
   * Rabin's test. Once x^q = x, the ring is a product of subfields of GF(q), so its units are the
   * elements whose power q - 1 is 1, and no gcd is needed.
   */
  private static boolean isField(Field ring) {
    if (ring.degree() == 1) {
      return true;
    }
    long x = ring.generator();
    return ring.power(x, ring.size()) == x
        && Logarithms.primeFactors(ring.degree()).stream()
            .map(prime -> LongMath.pow(ring.characteristic(), (int) (ring.degree() / prime)))
            .map(subfield -> ring.subtract(ring.power(x, subfield), x))
            .allMatch(difference -> ring.power(difference, ring.size() - 1) == 1);
  }
}
