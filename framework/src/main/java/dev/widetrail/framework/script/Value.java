package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import dev.widetrail.framework.Design;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A whole number, or a string of bits. Each bit is a sum of atoms, which are the bits of a {@link
 * KeyProgram}'s memory; atom 0 is the constant 1. Bit 0 is the rightmost. Immutable.
 */
final class Value {
  static final int MAX_BITS = 1 << 21;

  private static final int[] ZERO = {};
  private static final int[] ONE = {0};

  private final int @Nullable [][] sums;
  private final BigInteger number;

  private Value(int @Nullable [][] sums, BigInteger number) {
    this.sums = sums;
    this.number = number;
  }

  static Value of(BigInteger number) {
    checkArgument(number.bitLength() <= Design.MAX_BLOCK_BITS * 4, "a number is too large");
    return new Value(null, number);
  }

  static Value of(long number) {
    return of(BigInteger.valueOf(number));
  }

  static Value of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  /** The lowest bits of a number. */
  static Value of(int width, BigInteger number) {
    return ofSums(width, bit -> number.testBit(bit) ? ONE : ZERO);
  }

  /** Each sum lists its atoms once, in ascending order. */
  static Value ofSums(int width, IntFunction<int[]> sum) {
    checkArgument(
        width >= 0 && width <= MAX_BITS, "a value has 0 to %s bits, not %s", MAX_BITS, width);
    int[][] sums = new int[width][];
    Arrays.setAll(sums, sum);
    return new Value(sums, BigInteger.ZERO);
  }

  static int[] add(int[]... sums) {
    int[] atoms = Ints.concat(sums);
    Arrays.sort(atoms);
    int count = 0;
    for (int atom : atoms) {
      if (count > 0 && atoms[count - 1] == atom) {
        count--;
      } else {
        atoms[count++] = atom;
      }
    }
    return count == 0 ? ZERO : count == atoms.length ? atoms : Arrays.copyOf(atoms, count);
  }

  boolean hasWidth() {
    return sums != null;
  }

  private int[][] sums() {
    if (sums == null) {
      throw new IllegalArgumentException(
          "the number %s has no width; give it one, as in bits(4, r), or write it in hex"
              .formatted(number));
    }
    return sums;
  }

  int width() {
    return sums().length;
  }

  int[] bit(int index) {
    return sums()[index];
  }

  /** The most atoms in one bit. */
  int longestSum() {
    int longest = 0;
    for (int bit = 0; sums != null && bit < sums.length; bit++) {
      longest = Math.max(longest, sums[bit].length);
    }
    return longest;
  }

  boolean isConstant() {
    for (int bit = 0; sums != null && bit < sums.length; bit++) {
      if (sums[bit].length > 0 && sums[bit][sums[bit].length - 1] != 0) {
        return false;
      }
    }
    return true;
  }

  BigInteger number() {
    if (sums == null) {
      return number;
    }
    checkArgument(
        isConstant(),
        "this needs a constant or a counter, but the value depends on the key or the tweak");
    byte[] bytes = new byte[sums.length / 8 + 1];
    for (int bit = 0; bit < sums.length; bit++) {
      bytes[bytes.length - 1 - bit / 8] |= (byte) (sums[bit].length << (bit % 8));
    }
    return new BigInteger(bytes);
  }

  int intValue() {
    BigInteger value = number();
    checkArgument(value.bitLength() < Integer.SIZE - 1, "the number %s is too large here", value);
    return value.intValue();
  }

  /** This value where so many bits are wanted. Only a constant may have another width. */
  Value fitted(int width) {
    if (hasWidth() && width() == width) {
      return this;
    }
    checkArgument(
        isConstant(),
        "a value of %s bits stands where one of %s is needed",
        hasWidth() ? width() : 0,
        width);
    BigInteger value = number();
    checkArgument(
        value.signum() >= 0 && value.bitLength() <= width,
        "%s does not fit %s bits; bits(%s, ...) cuts it to them",
        value,
        width,
        width);
    return of(width, value);
  }

  /** The bits at these places, of which the first becomes the leftmost. */
  Value select(int[] places) {
    return ofSums(places.length, bit -> bit(places[places.length - 1 - bit]));
  }

  Value replace(int[] places, Value part) {
    int[][] changed = sums().clone();
    for (int i = 0; i < places.length; i++) {
      changed[places[i]] = part.bit(places.length - 1 - i);
    }
    return new Value(changed, BigInteger.ZERO);
  }

  Value join(Value right) {
    int low = right.width();
    return ofSums(width() + low, bit -> bit < low ? right.bit(bit) : bit(bit - low));
  }

  Value rotate(int left) {
    return ofSums(width(), bit -> bit(Math.floorMod(bit - left, width())));
  }

  Value shift(int left) {
    checkArgument(Math.abs(left) <= MAX_BITS, "a shift by %s is too far", Math.abs(left));
    return hasWidth()
        ? ofSums(width(), bit -> bit - left >= 0 && bit - left < width() ? bit(bit - left) : ZERO)
        : of(number.shiftLeft(left));
  }

  Value not() {
    return ofSums(width(), bit -> add(bit(bit), ONE));
  }

  Value xor(Value other) {
    return bitwise(
        other, BigInteger::xor, (a, b) -> a.length == 0 ? b : b.length == 0 ? a : add(a, b));
  }

  Value and(Value other) {
    checkArgument(
        isConstant() || other.isConstant(),
        "one side of & or | must be a constant; an S-box can do the rest");
    return isConstant()
        ? bitwise(other, BigInteger::and, (mask, sum) -> mask.length == 0 ? ZERO : sum)
        : other.and(this);
  }

  Value or(Value other) {
    return xor(other).xor(and(other));
  }

  private Value bitwise(
      Value other, BinaryOperator<BigInteger> ofNumbers, BinaryOperator<int[]> ofBits) {
    if (!hasWidth() && !other.hasWidth()) {
      return of(ofNumbers.apply(number, other.number));
    }
    int width =
        !isConstant()
            ? width()
            : !other.isConstant()
                ? other.width()
                : Math.max(hasWidth() ? width() : 0, other.hasWidth() ? other.width() : 0);
    Value left = fitted(width);
    Value right = other.fitted(width);
    return ofSums(width, bit -> ofBits.apply(left.bit(bit), right.bit(bit)));
  }
}
