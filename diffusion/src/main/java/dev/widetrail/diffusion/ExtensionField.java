package dev.widetrail.diffusion;

/**
 * Polynomials over an odd GF(p) modulo a monic one, with at most 2^32 remainders. The work is done
 * on a spread form, in which each digit has a lane of bits with one to spare, so that a few word
 * operations add all digits at once.
 */
final class ExtensionField extends Field {
  private final int p;
  private final int lane;
  private final long reciprocal;
  private final long laneOnes;

  /** Lifts a lane into its spare bit exactly when it holds p or more. */
  private final long lift;

  /** At d, the spread remainder of d·x^degree. */
  private final long[] overflow;

  ExtensionField(int p, int degree, long modulus) {
    super(p, degree, "GF(" + p + "^" + degree + ")/" + Moduli.format(p, modulus));
    this.p = p;
    this.lane = Integer.SIZE - Integer.numberOfLeadingZeros(p) + 1;
    this.reciprocal = Long.divideUnsigned(-1L, p) + 1;
    this.laneOnes = ((1L << (lane * degree)) - 1) / ((1L << lane) - 1);
    this.lift = laneOnes * ((1L << (lane - 1)) - p);
    this.overflow = new long[p];
    long top = spread(negate(modulus - size()));
    for (int d = 1; d < p; d++) {
      overflow[d] = sum(overflow[d - 1], top);
    }
  }

  @Override
  public long add(long x, long y) {
    return gather(sum(spread(x), spread(y)));
  }

  @Override
  public long negate(long x) {
    return gather(sum(laneOnes * p - spread(x), 0));
  }

  @Override
  public long multiply(long x, long y) {
    long product = 0;
    long shifted = spread(x);
    for (long digits = spread(y); digits != 0; digits >>>= lane) {
      long doubled = shifted;
      for (int bit = 0; bit < lane - 1; bit++) {
        product = sum(product, doubled & -((digits >>> bit) & 1));
        doubled = sum(doubled, doubled);
      }
      shifted = timesX(shifted);
    }
    return gather(product);
  }

  @Override
  void addMultiple(long[] target, long factor, long[] source) {
    // Multiplication is linear in the bits of the spread form: tabulate it four bits at a time.
    long[] table = new long[16 * 16];
    long shifted = spread(factor);
    for (int digit = 0, place = 0; digit < degree(); digit++, shifted = timesX(shifted)) {
      long doubled = shifted;
      for (int bit = 0; bit < lane; bit++, place++, doubled = sum(doubled, doubled)) {
        int start = place / 4 * 16;
        int filled = 1 << (place % 4);
        for (int b = 0; b < filled; b++) {
          table[start + filled + b] = sum(table[start + b], doubled);
        }
      }
    }
    for (int j = 0; j < target.length; j++) {
      if (source[j] != 0) {
        long total = spread(target[j]);
        int start = 0;
        for (long rest = spread(source[j]); rest != 0; rest >>>= 4, start += 16) {
          total = sum(total, table[start + (int) (rest & 15)]);
        }
        target[j] = gather(total);
      }
    }
  }

  private long timesX(long spread) {
    int top = lane * (degree() - 1);
    return sum((spread & ((1L << top) - 1)) << lane, overflow[(int) (spread >>> top)]);
  }

  private long sum(long x, long y) {
    long total = x + y;
    return total - p * (((total + lift) >>> (lane - 1)) & laneOnes);
  }

  private long spread(long x) {
    long spread = 0;
    int shift = 0;
    for (long rest = x; rest != 0; shift += lane) {
      long quotient = Math.multiplyHigh(rest, reciprocal);
      spread |= (rest - quotient * p) << shift;
      rest = quotient;
    }
    return spread;
  }

  private long gather(long spread) {
    long x = 0;
    for (int shift = lane * (degree() - 1); shift >= 0; shift -= lane) {
      x = x * p + ((spread >>> shift) & ((1L << lane) - 1));
    }
    return x;
  }
}
