package dev.widetrail.analysis;

import com.google.common.primitives.Ints;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers in lower case, whose radix is given by a prefix or by the numbers around them. */
final class Numerals {
  /** A bare 0b is the byte 11, and 0b1 a hex number too, so binary needs two digits or more. */
  private static final Pattern PREFIXED = Pattern.compile("0x\\p{XDigit}+|0b[01]{2,}");

  private Numerals() {}

  static IntStream radixes() {
    return IntStream.of(2, 10, 16);
  }

  static boolean hasPrefix(String number) {
    return PREFIXED.matcher(number).matches();
  }

  /** The value, or -1 if there is none in this radix or it is too large for an {@code int}. */
  static int value(String number, int radix) {
    Integer value =
        hasPrefix(number)
            ? Ints.tryParse(number.substring(2), number.charAt(1) == 'x' ? 16 : 2)
            : Ints.tryParse(number, radix);
    return Objects.requireNonNullElse(value, -1);
  }
}
