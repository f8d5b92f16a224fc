package dev.widetrail.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import java.util.HexFormat;

/** Bytes as people type them. Any of them may be a key, so no message shows the text. */
public final class Hex {
  private static final CharMatcher SEPARATORS =
      CharMatcher.whitespace().or(CharMatcher.anyOf(":_"));

  private Hex() {}

  /** Reads two digits to a byte, after an optional 0x. Messages call the text {@code what}. */
  public static byte[] parse(String text, String what) {
    int start = Math.max(0, SEPARATORS.negate().indexIn(text));
    start += text.regionMatches(true, start, "0x", 0, 2) ? 2 : 0;
    for (int i = start; i < text.length(); i++) {
      checkArgument(
          HexFormat.isHexDigit(text.charAt(i)) || SEPARATORS.matches(text.charAt(i)),
          "%s must be hex digits (0-9, a-f), but its character %s is not one",
          what,
          i + 1);
    }
    String digits = SEPARATORS.removeFrom(text.substring(start));
    checkArgument(
        digits.length() % 2 == 0,
        "%s has %s hex digits, but needs two for each byte",
        what,
        digits.length());
    return HexFormat.of().parseHex(digits);
  }

  /** Reads exactly {@code bits} bits, which is what {@code owner} needs. */
  public static byte[] parse(String text, String what, int bits, String owner) {
    byte[] bytes = parse(text, what);
    checkArgument(
        8L * bytes.length == bits,
        "%s has %s bits, but %s needs %s (%s hex digits)",
        what,
        8L * bytes.length,
        owner,
        bits,
        bits / 4);
    return bytes;
  }

  public static String format(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }
}
