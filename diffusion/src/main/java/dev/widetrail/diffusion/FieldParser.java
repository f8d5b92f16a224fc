package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the name of a field. */
final class FieldParser {
  private static final Pattern NAME =
      Pattern.compile("(?:gf|f)_?[({]?([0-9]+)(?:\\^([0-9]+))?[)}]?(?:/\\(?([^()]+)\\)?)?");
  private static final Pattern PRIME_AS_SUM =
      Pattern.compile("(?:gf|f)_?[({](0x[0-9a-f_]+|[0-9a-fx^*]+[-+*][-+*^0-9a-fx]+)[)}]");
  private static final Pattern BINARY_MODULUS =
      Pattern.compile("0x[0-9a-f]+|0b[01]+|(?:x(?:\\^[0-9]+)?\\+|1\\+)+(?:x(?:\\^[0-9]+)?|1)");
  private static final BigInteger MAX_EXTENSION_SIZE = BigInteger.ONE.shiftLeft(32);
  private static final String LIMITS =
      "the limits are GF(p) for a prime below 2^64, and GF(p^r) of up to 2^32 elements";

  private FieldParser() {}

  static Field parse(String text) {
    String plain = Notation.normalize(text).replace('·', '*').replace('×', '*');
    String quoted = Notation.quote(text);
    if (BINARY_MODULUS.matcher(plain).matches()) {
      return Field.binary(modulus(2, plain));
    }
    Matcher sum = PRIME_AS_SUM.matcher(plain);
    if (sum.matches() && sum.group(1).matches("0x[0-9a-f]{2,5}")) {
      long number = Long.decode(sum.group(1));
      checkArgument(
          !Moduli.isBinaryModulus(number),
          "%s may give a size or a modulus; write GF(%s) for the size, or %s alone for the modulus",
          quoted,
          number,
          sum.group(1));
    }
    Matcher name = NAME.matcher(sum.matches() ? evaluated(sum.group(1), quoted) : plain);
    checkArgument(
        name.matches(),
        "%s is not a field; write GF(2^8)/0x11b, GF(2^4)/x^4+x+1, GF(13), GF(3^3)/x^3+2x+1 or a"
            + " binary modulus in hex, 0x11b",
        quoted);
    BigInteger base = new BigInteger(name.group(1));
    BigInteger exponent = name.group(2) == null ? BigInteger.ONE : new BigInteger(name.group(2));
    checkArgument(
        base.bitLength() <= Long.SIZE && exponent.bitLength() <= 6,
        "%s is too large: %s",
        quoted,
        LIMITS);
    BigInteger size = base.pow(exponent.intValue());
    boolean prime = exponent.equals(BigInteger.ONE) && Moduli.isPrime(size);
    if (prime && name.group(3) == null) {
      return Field.prime(size.longValue());
    }
    checkArgument(
        !prime || size.equals(BigInteger.TWO), "%s needs no modulus: write GF(%s)", quoted, size);
    checkArgument(
        size.compareTo(MAX_EXTENSION_SIZE) <= 0,
        "%s is too large: %s is not a prime, and %s",
        quoted,
        name.group(2) == null ? base : base + "^" + exponent,
        LIMITS);
    List<Long> factors = Logarithms.primeFactors(size.longValue());
    checkArgument(
        Set.copyOf(factors).size() == 1,
        "%s is not a field: its size must be a prime or a power of one, and %s is neither",
        quoted,
        size);
    long p = factors.get(0);
    int degree = factors.size();
    if (name.group(3) != null) {
      return extension(p, degree, name.group(3));
    }
    if (p == 2 && degree == 2) {
      return Field.binary(0b111);
    }
    throw new IllegalArgumentException(
        "%s needs a modulus, since there is a choice; usual ones are %s"
            .formatted(quoted, Moduli.usual(p, degree)));
  }

  /**
   * The usual way to write a large prime, such as 2^31-1 or 0x78000001, as a name with a plain
   * number.
   */
  private static String evaluated(String sum, String quoted) {
    BigInteger total = BigInteger.ZERO;
    for (String term : Splitter.onPattern("(?=[+-])").split(sum)) {
      BigInteger product = BigInteger.ONE;
      for (String factor :
          Splitter.on('*').split(term.replaceFirst("^[+-]", "").replace("_", ""))) {
        List<String> parts = Splitter.on('^').splitToList(factor);
        Optional<BigInteger> base = Notation.number(parts.get(0));
        checkArgument(
            base.isPresent() && factor.matches("\\w+(\\^[0-9]+)?"),
            "%s is not a field; write a prime as a number or as in GF(2^31-1)",
            quoted);
        BigInteger exponent = new BigInteger(parts.size() == 1 ? "1" : parts.get(1));
        checkArgument(exponent.bitLength() <= 7, "%s is too large: %s", quoted, LIMITS);
        product = product.multiply(base.get().pow(exponent.intValue()));
      }
      total = term.startsWith("-") ? total.subtract(product) : total.add(product);
    }
    checkArgument(total.bitLength() <= Long.SIZE, "%s is too large: %s", quoted, LIMITS);
    return "gf(" + total + ")";
  }

  private static Field extension(long p, int degree, String text) {
    long modulus = modulus(p, text);
    if (modulus / LongMath.pow(p, degree) != 1) {
      String question = Moduli.leadingTermQuestion(p, degree, modulus);
      throw new IllegalArgumentException(
          "the modulus of GF(%s^%s) must have degree %s and leading coefficient 1, unlike %s; %s"
              .formatted(
                  p,
                  degree,
                  degree,
                  Notation.quote(text),
                  question.isEmpty() ? "try " + Moduli.usual(p, degree) : question));
    }
    return Moduli.field(p, degree, modulus);
  }

  private static long modulus(long p, String text) {
    Optional<BigInteger> number = Notation.number(text);
    BigInteger modulus = number.isPresent() ? number.get() : polynomial(p, text);
    checkArgument(
        modulus.bitLength() < Long.SIZE,
        "the modulus %s is too large: %s",
        Notation.quote(text),
        LIMITS);
    return modulus.longValue();
  }

  private static BigInteger polynomial(long p, String text) {
    String quoted = Notation.quote(text);
    List<Notation.Term> terms = Notation.terms(text, "x");
    checkArgument(
        !terms.isEmpty(), "the modulus %s must be a polynomial in x, or hex such as 0x11b", quoted);
    BigInteger base = BigInteger.valueOf(p);
    BigInteger digits = BigInteger.ZERO;
    Set<BigInteger> seen = new HashSet<>();
    for (Notation.Term term : terms) {
      checkArgument(
          term.exponent().signum() >= 0 && term.exponent().bitLength() <= 6,
          "the modulus %s must have exponents from 0 to %s",
          quoted,
          Moduli.MAX_BINARY_DEGREE);
      checkArgument(
          seen.add(term.exponent()), "the modulus %s has x^%s twice", quoted, term.exponent());
      checkArgument(
          term.coefficient().compareTo(base) < 0,
          "the modulus %s must have coefficients below %s",
          quoted,
          p);
      BigInteger digit = term.negative() ? term.coefficient().negate() : term.coefficient();
      digits = digits.add(digit.mod(base).multiply(base.pow(term.exponent().intValue())));
    }
    return digits;
  }
}
