package dev.widetrail.diffusion.construct.internal;

import dev.widetrail.diffusion.Field;
import java.util.Arrays;
import java.util.OptionalLong;

/** Polynomials over a field, as their coefficients with the constant first and no leading zeros. */
public final class Polynomials {
  private Polynomials() {}

  /** The product of X - root over the roots. */
  public static long[] withRoots(Field field, long[] roots) {
    long[] product = {1};
    for (long root : roots) {
      product = multiply(field, product, new long[] {field.negate(root), 1});
    }
    return product;
  }

  public static long[] multiply(Field field, long[] f, long[] g) {
    long[] product = new long[Math.max(0, f.length + g.length - 1)];
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < g.length; j++) {
        product[i + j] = field.add(product[i + j], field.multiply(f[i], g[j]));
      }
    }
    return trim(product);
  }

  static long[] remainder(Field field, long[] f, long[] divisor) {
    long[] rest = f.clone();
    long inverse = field.inverse(divisor[divisor.length - 1]);
    for (int shift = f.length - divisor.length; shift >= 0; shift--) {
      long factor = field.negate(field.multiply(rest[shift + divisor.length - 1], inverse));
      for (int j = 0; j < divisor.length; j++) {
        rest[shift + j] = field.add(rest[shift + j], field.multiply(factor, divisor[j]));
      }
    }
    return trim(rest);
  }

  /** One root at random, if a nonconstant polynomial has any, by Cantor and Zassenhaus's method. */
  public static OptionalLong someRoot(Field field, long[] coefficients, Draws draws) {
    long[] f = trim(coefficients);
    if (f.length < 2) {
      return OptionalLong.empty();
    }
    long[] x = {0, 1};
    long[] linearFactors = gcd(field, f, subtract(field, power(field, x, field.size(), f), x));
    while (linearFactors.length > 2) {
      long[] part = gcd(field, linearFactors, vanishingOnHalf(field, linearFactors, draws));
      linearFactors = part.length > 1 ? part : linearFactors;
    }
    return linearFactors.length == 2
        ? OptionalLong.of(field.negate(field.divide(linearFactors[0], linearFactors[1])))
        : OptionalLong.empty();
  }

  /** A polynomial that is zero on a random half of the field: a trace, or a quadratic character. */
  private static long[] vanishingOnHalf(Field field, long[] modulus, Draws draws) {
    if (!field.isBinary()) {
      long[] character = power(field, new long[] {draws.element(), 1}, field.size() >>> 1, modulus);
      return subtract(field, character, new long[] {1});
    }
    long[] term = {draws.element(), draws.element()};
    long[] trace = {};
    for (int i = 0; i < field.degree(); i++) {
      trace = subtract(field, trace, term);
      term = power(field, term, 2, modulus);
    }
    return trace;
  }

  public static long[] power(Field field, long[] f, long exponent, long[] modulus) {
    long[] result = {1};
    for (int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(exponent); bit >= 0; bit--) {
      result = remainder(field, multiply(field, result, result), modulus);
      if (((exponent >>> bit) & 1) != 0) {
        result = remainder(field, multiply(field, result, f), modulus);
      }
    }
    return result;
  }

  private static long[] gcd(Field field, long[] f, long[] g) {
    return g.length == 0 ? f : gcd(field, g, remainder(field, f, g));
  }

  private static long[] subtract(Field field, long[] f, long[] g) {
    long[] difference = Arrays.copyOf(f, Math.max(f.length, g.length));
    for (int i = 0; i < g.length; i++) {
      difference[i] = field.subtract(difference[i], g[i]);
    }
    return trim(difference);
  }

  private static long[] trim(long[] f) {
    int length = f.length;
    while (length > 0 && f[length - 1] == 0) {
      length--;
    }
    return length == f.length ? f : Arrays.copyOf(f, length);
  }
}
