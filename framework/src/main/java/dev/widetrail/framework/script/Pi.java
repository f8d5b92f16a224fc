package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigInteger;

/** The binary digits of pi, by Machin's formula: pi = 16 arctan(1/5) - 4 arctan(1/239). */
final class Pi {
  private static final int MAX_BITS = 1 << 17;

  /** Each term is cut short by under two units, so the error stays far below these bits. */
  private static final int GUARD_BITS = 64;

  private static BigInteger known = BigInteger.ZERO;
  private static int precision;

  private Pi() {}

  /** Word {@code index} after the point, in words of so many bits: 0x243f, 0x6a88 and so on. */
  static synchronized BigInteger word(int index, int width) {
    long end = (index + 1L) * width;
    checkArgument(
        index >= 0 && end <= MAX_BITS,
        "pi is known here to %s bits, and word %s is past them",
        MAX_BITS,
        index);
    if (end + GUARD_BITS > precision) {
      precision = (int) (2 * end) + GUARD_BITS;
      known = arccot(5, precision).shiftLeft(4).subtract(arccot(239, precision).shiftLeft(2));
    }
    return known.shiftRight(precision - (int) end).mod(BigInteger.ONE.shiftLeft(width));
  }

  /** arctan(1/x) times 2^bits. */
  private static BigInteger arccot(long x, int bits) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE.shiftLeft(bits).divide(BigInteger.valueOf(x));
    for (long n = 1; power.signum() != 0; n += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(n)));
      power = power.divide(BigInteger.valueOf(-x * x));
    }
    return sum;
  }
}
