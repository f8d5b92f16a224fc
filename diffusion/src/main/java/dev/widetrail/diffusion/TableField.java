package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

/** A small field, by tables of logarithms to a primitive element. */
final class TableField extends Field {
  static final int MAX_SIZE = 1 << 16;

  private final int units;

  /** The logarithm of 0 is so large that any product with it falls in the zeros that end exp. */
  private final int[] log;

  private final char[] exp;

  /** Zech's logarithms, log(1 + g^e), for addition in odd characteristic. */
  private final int[] successor;

  TableField(Field plain) {
    super(plain.characteristic(), plain.degree(), plain.toString());
    units = (int) size() - 1;
    log = new int[units + 1];
    exp = new char[4 * units + 1];
    long primitive = 1;
    while (!new Logarithms(plain, primitive).isBasePrimitive()) {
      primitive++;
    }
    log[0] = 2 * units;
    for (int e = 0, x = 1; e < units; e++, x = (int) plain.multiply(x, primitive)) {
      log[x] = e;
      exp[e] = (char) x;
      exp[e + units] = (char) x;
    }
    successor = new int[isBinary() ? 0 : 2 * units];
    for (int e = 0; e < successor.length; e++) {
      successor[e] = log[(int) plain.add(exp[e], 1)];
    }
  }

  @Override
  public long add(long x, long y) {
    if (isBinary() || x == 0 || y == 0) {
      return x ^ y;
    }
    return exp[log[(int) x] + successor[units + log[(int) y] - log[(int) x]]];
  }

  @Override
  public long negate(long x) {
    return isBinary() ? x : exp[log[(int) x] + units / 2];
  }

  @Override
  public long multiply(long x, long y) {
    return exp[log[(int) x] + log[(int) y]];
  }

  @Override
  public long inverse(long x) {
    checkArgument(x != 0, "0 has no inverse");
    return exp[units - log[(int) x]];
  }

  @Override
  void addMultiple(long[] target, long factor, long[] source) {
    int shift = log[(int) factor];
    for (int j = 0; j < target.length; j++) {
      target[j] = add(target[j], exp[shift + log[(int) source[j]]]);
    }
  }
}
