package dev.widetrail.ciphers;

import java.math.BigInteger;
import java.util.stream.IntStream;

/** The binary digits of pi, by Machin's formula: pi = 16 arctan(1/5) - 4 arctan(1/239). */
final class Pi {
  private static final int WORD_BITS = 16;

  /** Each term is cut short by under two units, so the error stays far below these bits. */
  private static final int GUARD_BITS = 64;

  private Pi() {}

  /** The first 16-bit words after the point: 0x243f, 0x6a88 and so on. */
  static int[] fractionWords(int count) {
    int bits = WORD_BITS * count + GUARD_BITS;
    BigInteger pi = arccot(5, bits).shiftLeft(4).subtract(arccot(239, bits).shiftLeft(2));
    return IntStream.rangeClosed(1, count)
        .map(word -> pi.shiftRight(bits - WORD_BITS * word).intValue() & 0xffff)
        .toArray();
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
