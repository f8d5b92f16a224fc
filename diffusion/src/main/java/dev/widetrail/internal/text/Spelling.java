package dev.widetrail.internal.text;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which an entry may be spelled, whatever the field. All take lower-case text. */
final class Spelling {
  /** Room for a row of the largest binary matrix, written without spaces. */
  static final int LONGEST = 2048;

  static final CharMatcher BITS = CharMatcher.anyOf("01");
  static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  static final CharMatcher HEX_DIGITS = DIGITS.or(CharMatcher.inRange('a', 'f')).precomputed();

  private static final String TYPE = "(?:_?[ui](?:8|16|32|64|128|size)|u?l{1,2}|l{1,2}u|u|n)";
  private static final Pattern PREFIXED =
      Pattern.compile("(-?0x[0-9a-f_]++|0b[01_]++)" + TYPE + "?");
  private static final Pattern TYPED = Pattern.compile("([0-9]++)" + TYPE);
  private static final Pattern SUBSCRIPTED = Pattern.compile("([0-9a-f]++)_(?:x|h|hex|16)");
  private static final Pattern SUFFIXED = Pattern.compile("([0-9a-f]++)[xh]");
  static final Pattern DECIMAL =
      Pattern.compile("-?[0-9]++(?:\\.[0-9]++(?:e[+-]?[0-9]{1,2})?|e\\+0[0-9])");
  static final Pattern NEGATIVE = Pattern.compile("-[0-9]++");

  private static final Pattern TERM =
      Pattern.compile(
          "([+-]?)(?:(?:([0-9]++)\\*?)?(?:([α-ω])([0-9]++)(?!\\^)|(\\p{L}[\\p{L}0-9_]*+)(?:\\^(-?[0-9]++))?)"
              + "|([0-9]++))(?=[+-]|$)");
  private static final Pattern USUAL_NAME = Pattern.compile("\\p{L}|(?:z|zeta|ζ)_?[0-9]+");

  /**
   * A sum of powers of one name.
   *
   * @param standard the same sum in {@code a}
   * @param compound whether it is more than the bare name
   */
  record Polynomial(String name, String standard, boolean compound) {}

  private Spelling() {}

  static String fold(Token token) {
    return token.text().length() > LONGEST ? "?" : token.text().toLowerCase(Locale.ROOT);
  }

  static boolean isNumber(String text) {
    return HEX_DIGITS.matchesAllOf(text)
        || PREFIXED.matcher(text).matches()
        || NEGATIVE.matcher(text).matches()
        || DECIMAL.matcher(text).matches()
        || TYPED.matcher(text).matches()
        || SUBSCRIPTED.matcher(text).matches()
        || SUFFIXED.matcher(text).matches();
  }

  /** A number that shows its own radix, in the notation that fields read. */
  static Optional<String> marked(String text) {
    for (Pattern form : List.of(SUBSCRIPTED, SUFFIXED, PREFIXED, TYPED)) {
      Matcher matcher = form.matcher(text);
      if (matcher.matches()) {
        boolean hex = form.equals(SUBSCRIPTED) || form.equals(SUFFIXED);
        return Optional.of((hex ? "0x" : "") + matcher.group(1).replace("_", ""));
      }
    }
    return Optional.empty();
  }

  /** Whether a word is likely to name a generator even if it is never raised to a power. */
  static boolean isUsualName(String name) {
    return USUAL_NAME.matcher(name).matches();
  }

  /** Reads a sum. Text from a PDF has {@code α7} for {@code α^7}. */
  static Optional<Polynomial> polynomial(String text) {
    Matcher term = TERM.matcher(text);
    StringBuilder standard = new StringBuilder();
    String name = "";
    for (int at = 0; at < text.length(); at = term.end()) {
      if (!term.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      standard.append(term.group(1));
      if (term.group(7) != null) {
        standard.append(term.group(7));
        continue;
      }
      boolean flattened = term.group(3) != null;
      String spelled = term.group(flattened ? 3 : 5);
      String letter = Plain.GREEK.getOrDefault(spelled, spelled);
      if (!name.isEmpty() && !name.equals(letter)) {
        return Optional.empty();
      }
      name = letter;
      String exponent = term.group(flattened ? 4 : 6);
      standard.append(term.group(2) == null ? "" : term.group(2)).append('a');
      standard.append(exponent == null ? "" : "^" + exponent);
    }
    return name.isEmpty()
        ? Optional.empty()
        : Optional.of(new Polynomial(name, standard.toString(), standard.length() > 1));
  }
}
