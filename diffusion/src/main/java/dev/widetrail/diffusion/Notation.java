package dev.widetrail.diffusion;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and polynomials as text, for elements and moduli alike. */
final class Notation {
  private static final int MAX_LENGTH = 1000;
  private static final Pattern NUMBER = Pattern.compile("0x([0-9a-f]+)|0b([01]+)|([0-9]+)");
  private static final Pattern TERM =
      Pattern.compile("([+-]?)(?:(?:([0-9]+)\\*?)?([a-z])(?:\\^(-?[0-9]+))?|([0-9]+))(?=[+-]|$)");
  private static final Pattern SUPERSCRIPT = Pattern.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+");
  private static final Pattern EXPONENT = Pattern.compile("\\^[({](-?[0-9]+)[)}]");
  private static final Pattern SPLIT_NUMBER = Pattern.compile("[0-9]\\s+[0-9]");

  record Term(boolean negative, BigInteger coefficient, BigInteger exponent) {}

  private Notation() {}

  /** The text in lower case, without spaces, and with every exponent written {@code ^7}. */
  static String normalize(String text) {
    if (text.length() > MAX_LENGTH) {
      return "";
    }
    String raised = SUPERSCRIPT.matcher(text).replaceAll("^$0");
    String plain = Normalizer.normalize(raised, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    if (SPLIT_NUMBER.matcher(plain).find()) {
      return "";
    }
    String dense = CharMatcher.whitespace().removeFrom(plain).replace("**", "^").replace('−', '-');
    return EXPONENT.matcher(dense).replaceAll("^$1");
  }

  /** The user's text, short enough for a message. */
  static String quote(String text) {
    return "'" + Ascii.truncate(text.strip(), 80, "...") + "'";
  }

  static Optional<BigInteger> number(String text) {
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        number.group(1) != null
            ? new BigInteger(number.group(1), 16)
            : number.group(2) != null ? new BigInteger(number.group(2), 2) : new BigInteger(text));
  }

  /** The terms of a polynomial in the variable, or none if the text is something else. */
  static List<Term> terms(String text, String variable) {
    List<Term> terms = new ArrayList<>();
    Matcher term = TERM.matcher(text);
    for (int at = 0; at < text.length(); at = term.end()) {
      if (!term.region(at, text.length()).lookingAt()) {
        return List.of();
      }
      boolean negative = term.group(1).equals("-");
      if (term.group(5) != null) {
        terms.add(new Term(negative, new BigInteger(term.group(5)), BigInteger.ZERO));
      } else if (term.group(3).equals(variable) && !"0".equals(term.group(2))) {
        terms.add(
            new Term(
                negative,
                term.group(2) == null ? BigInteger.ONE : new BigInteger(term.group(2)),
                term.group(4) == null ? BigInteger.ONE : new BigInteger(term.group(4))));
      } else {
        return List.of();
      }
    }
    return terms;
  }

  static long element(Field field, String text) {
    String plain = normalize(text).replace("\\alpha", "a").replace("alpha", "a").replace('α', 'a');
    boolean negative = plain.startsWith("-");
    Optional<BigInteger> number = number(negative ? plain.substring(1) : plain);
    if (number.isPresent()) {
      // In characteristic 2 a negative number is more likely a signed byte than a negation.
      if (number.get().compareTo(Field.toInteger(field.size())) >= 0
          || (negative && field.isBinary())) {
        throw notAnElement(field, text);
      }
      return negative ? field.negate(number.get().longValue()) : number.get().longValue();
    }
    List<Term> terms = terms(plain, "a");
    if (terms.isEmpty() || field.degree() == 1) {
      throw notAnElement(field, text);
    }
    long sum = 0;
    for (Term term : terms) {
      if (term.coefficient().compareTo(BigInteger.valueOf(field.characteristic())) >= 0) {
        throw new IllegalArgumentException(
            "%s is not in %s: the coefficients of a polynomial must be below %s"
                .formatted(quote(text), field, field.characteristic()));
      }
      long exponent = term.exponent().mod(BigInteger.valueOf(field.size() - 1)).longValue();
      long value =
          field.multiply(term.coefficient().longValue(), field.power(field.generator(), exponent));
      sum = term.negative() ? field.subtract(sum, value) : field.add(sum, value);
    }
    return sum;
  }

  private static IllegalArgumentException notAnElement(Field field, String text) {
    long last = field.size() - 1;
    return new IllegalArgumentException(
        "%s is not in %s, whose elements are the numbers 0 to %s%s"
            .formatted(
                quote(text),
                field,
                Long.toUnsignedString(last),
                field.equals(Field.GF2)
                    ? "; if the modulus was given as 0x3, did you mean 0x13, with its leading term x^4?"
                    : field.degree() == 1
                        ? ""
                        : " (0x%x), powers such as a^7 and sums such as a+1".formatted(last)));
  }

  /** The polynomial whose coefficients are the base-p digits of a number. */
  static String polynomial(long digits, long p, char variable) {
    List<String> terms = new ArrayList<>();
    int exponent = 0;
    for (long rest = digits; rest != 0; rest /= p, exponent++) {
      if (rest % p != 0) {
        String power = exponent == 0 ? "" : variable + (exponent == 1 ? "" : "^" + exponent);
        terms.add(0, rest % p == 1 && exponent > 0 ? power : (rest % p) + power);
      }
    }
    return terms.isEmpty() ? "0" : String.join("+", terms);
  }
}
