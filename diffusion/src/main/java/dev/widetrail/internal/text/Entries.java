package dev.widetrail.internal.text;

import dev.widetrail.diffusion.Field;
import dev.widetrail.internal.text.Spelling.Polynomial;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Gives the entries of one matrix their values. They are read together, since one entry can show
 * the radix of the others, or the name of the generator.
 */
final class Entries {
  private static final Pattern BIT = Pattern.compile("(?:0[xb])?0*[01](?:\\.0+(?:e\\+00)?)?");

  private final Field field;

  /** Each spelling, and where it first appears. */
  private final Map<String, Token> spellings;

  /** The spellings made of hex digits alone. */
  private final List<String> bare = new ArrayList<>();

  private final Map<String, Polynomial> polynomials = new LinkedHashMap<>();
  private String generator = "";
  private int radix;

  private Entries(Field field, Map<String, Token> spellings) {
    this.field = field;
    this.spellings = spellings;
  }

  /** In a file that states our format, which is {@code ours}, the generator has one meaning. */
  static long[] read(
      List<Token> tokens,
      Optional<Field> field,
      OptionalInt radix,
      boolean ours,
      Consumer<String> warnings) {
    Map<String, Token> spellings = new LinkedHashMap<>();
    tokens.forEach(token -> spellings.putIfAbsent(Spelling.fold(token), token));
    if (field.isEmpty()) {
      spellings.forEach(Entries::checkIsBit);
    }
    Entries entries = new Entries(field.orElse(Field.GF2), spellings);
    entries.sort(radix);
    entries.radix = radix.orElseGet(entries::radixShown);
    entries.checkGenerator(radix.isPresent());
    Map<String, Long> values = new HashMap<>();
    long[] read =
        tokens.stream()
            .mapToLong(token -> values.computeIfAbsent(Spelling.fold(token), entries::value))
            .toArray();
    if (radix.isEmpty()) {
      entries.doubtHex().ifPresent(warnings);
    }
    if (!ours) {
      entries.doubtGenerator().ifPresent(warnings);
    }
    return read;
  }

  /** A power that has lost its caret, as in text from a PDF, looks like hex. */
  private Optional<String> doubtHex() {
    List<String> shown = bare.stream().filter(Entries::showsHex).toList();
    if (!shown.stream()
        .allMatch(
            text -> text.matches("[a-f][0-9]*") && text.charAt(0) == shown.get(0).charAt(0))) {
      return Optional.empty();
    }
    return shown.stream()
        .filter(text -> text.length() > 1)
        .findFirst()
        .map(
            text ->
                token(text)
                    .remark(
                        "%s is read as hex, but may be a power; write %s^%s for the power, or give --radix 16",
                        token(text).quoted(), text.charAt(0), text.substring(1)));
  }

  /** Other tools write powers of a primitive element, which x need not be. */
  private Optional<String> doubtGenerator() {
    if (polynomials.isEmpty() || generator.equals("x")) {
      return Optional.empty();
    }
    Token first = token(polynomials.keySet().iterator().next());
    if (generator.matches("[a-z][0-9]+") && !generator.equals("z" + field.degree())) {
      return Optional.of(
          first.remark(
              "'%s' is read as the generator's name, and not as a power; write a power with ^",
              generator));
    }
    List<String> sums = polynomials.values().stream().map(Polynomial::standard).toList();
    boolean onlyPowers = sums.stream().allMatch(sum -> sum.matches("a(?:\\^-?[0-9]+)?"));
    boolean unreduced =
        sums.stream()
            .anyMatch(
                sum ->
                    sum.matches("a\\^[0-9]+")
                        && new BigInteger(sum.substring(2))
                                .compareTo(BigInteger.valueOf(field.degree()))
                            >= 0);
    return (unreduced || (onlyPowers && !generator.equals("a"))) && !field.isGeneratorPrimitive()
        ? Optional.of(
            first.remark(
                "'%s' is read as the class of x, which is not primitive in %s; if the powers are those of a primitive element, give the entries as numbers",
                generator, field))
        : Optional.empty();
  }

  private static void checkIsBit(String text, Token token) {
    if (!BIT.matcher(text).matches()) {
      throw token.refuse(
          "the entry %s needs a field; give one with --field, as in --field 0x11b, or in a line"
              + " such as 'field: GF(2^8)/0x11b'",
          token.quoted());
    }
  }

  /** Tells bare numbers from sums, and finds the generator's name. */
  private void sort(OptionalInt given) {
    boolean hasCoefficients = !field.isBinary() && field.degree() > 1 && given.orElse(0) != 16;
    for (String text : spellings.keySet()) {
      boolean multiple = hasCoefficients && text.matches("[1-9][0-9]*[a-z]");
      if (multiple || !Spelling.isNumber(text)) {
        Spelling.polynomial(text).ifPresent(sum -> polynomials.put(text, sum));
      } else if (Spelling.HEX_DIGITS.matchesAllOf(text)) {
        bare.add(text);
      }
    }
    generator =
        polynomials.values().stream()
            .filter(Polynomial::compound)
            .findFirst()
            .or(() -> polynomials.values().stream().findFirst())
            .map(Polynomial::name)
            .orElse("");
    for (String text : List.copyOf(bare)) {
      boolean letter = text.length() == 1 && text.charAt(0) > '9';
      if (text.equals(generator) || (letter && given.orElse(16) != 16)) {
        takeAsGenerator(text);
      }
    }
    // Beside other bare hex, 0b01 is hex too; otherwise it is binary.
    List<String> binary = bare.stream().filter(text -> text.matches("0b[01]+")).toList();
    bare.removeIf(text -> text.matches("0b[01]+"));
    if (given.orElse(0) == 16 || (given.isEmpty() && bare.stream().anyMatch(Entries::showsHex))) {
      bare.addAll(binary);
    }
  }

  private void takeAsGenerator(String text) {
    bare.remove(text);
    polynomials.put(text, new Polynomial(text, "a", false));
    generator = generator.isEmpty() ? text : generator;
  }

  private static boolean showsHex(String text) {
    return isPadded(text) || !Spelling.DIGITS.matchesAllOf(text);
  }

  private static boolean isPadded(String text) {
    return text.length() > 1 && text.charAt(0) == '0';
  }

  private int radixShown() {
    List<String> shown = bare.stream().filter(Entries::showsHex).toList();
    if (shown.isEmpty()) {
      return 10;
    }
    Token first = token(shown.get(0));
    if (field.degree() > 2
        && bare.stream()
            .allMatch(t -> t.length() == field.degree() && Spelling.BITS.matchesAllOf(t))
        && bare.stream().anyMatch(text -> text.indexOf('1') >= 0 && !BIT.matcher(text).matches())) {
      throw first.refuse(
          "%s may be binary or hex; say which with --radix 2 or --radix 16", first.quoted());
    }
    if (shown.stream().anyMatch(Entries::isPadded)) {
      return 16;
    }
    if (!generator.isEmpty()) {
      if (!polynomials.values().stream().anyMatch(Polynomial::compound)) {
        return 16;
      }
      throw first.refuse(
          "%s stands beside the generator '%s'; write a power with ^, or give --radix 16 if it is hex",
          first.quoted(), generator);
    }
    String letter = shown.get(0);
    if (shown.size() > 1 || letter.length() > 1 || (!letter.equals("a") && hasIntegers())) {
      return 16;
    }
    if (field.degree() > 1 && !bare.stream().allMatch(text -> fits(text, 16))) {
      takeAsGenerator(letter);
      return 10;
    }
    throw first.refuse(
        "%s may be the hex digit for %s, or the generator; give --radix 16 for the digit, or"
            + " --radix 10 for the generator",
        first.quoted(), Integer.parseInt(letter, 16));
  }

  /** Whether some entry is a number other than 0 and 1. */
  private boolean hasIntegers() {
    return spellings.keySet().stream()
        .anyMatch(
            text ->
                text.charAt(0) <= '9'
                    && text.charAt(0) >= '0'
                    && !polynomials.containsKey(text)
                    && !BIT.matcher(text).matches());
  }

  /** A letter that is never raised to a power, among numbers, is more likely a slip. */
  private void checkGenerator(boolean radixGiven) {
    boolean certain =
        polynomials.values().stream()
                .anyMatch(sum -> sum.compound() && sum.standard().matches(".*[+^].*"))
            || generator.matches("[awα-ω]|z_?[0-9]+")
            || (radixGiven && radix != 16 && generator.matches("[b-f]"));
    boolean likely =
        Spelling.isUsualName(generator)
            && !generator.matches("[oli]")
            && (!field.isBinary() || !hasIntegers());
    if (!certain && !likely) {
      polynomials.clear();
    }
  }

  private boolean fits(String digits, int base) {
    return new BigInteger(digits, base).compareTo(Field.toInteger(field.size())) < 0;
  }

  private long value(String text) {
    Token token = token(text);
    Polynomial sum = polynomials.get(text);
    if (sum != null && !sum.name().equals(generator)) {
      throw token.refuse(
          "%s is not an element: the generator has one name, and here that is '%s'",
          token.quoted(), generator);
    }
    String standard = sum != null ? sum.standard() : number(text, token);
    try {
      return field.parseElement(standard);
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage()).replace("'" + standard + "'", token.quoted());
      boolean guessedHex = radix == 16 && Spelling.HEX_DIGITS.matchesAllOf(text);
      throw token.refuse(
          "%s%s", reason, guessedHex ? "; bare numbers were read as hex (see --radix)" : "");
    }
  }

  /** A number in the notation that fields read. */
  private String number(String text, Token token) {
    if (Spelling.HEX_DIGITS.matchesAllOf(text) && (radix == 16 || !text.matches("0b[01]+"))) {
      if (!(radix == 16 || (radix == 2 ? Spelling.BITS : Spelling.DIGITS).matchesAllOf(text))) {
        throw token.refuse(
            "%s is not a number in base %s, which --radix asks for", token.quoted(), radix);
      }
      return (radix == 16 ? "0x" : radix == 2 ? "0b" : "") + text;
    }
    if (Spelling.NEGATIVE.matcher(text).matches()) {
      return radix == 16 ? "-0x" + text.substring(1) : text;
    }
    if (Spelling.DECIMAL.matcher(text).matches()) {
      return wholeNumber(text, token);
    }
    return Spelling.marked(text)
        .orElseThrow(
            () ->
                token.refuse(
                    "%s is not an element of %s; write a number such as 1 or 0x01%s",
                    token.quoted(),
                    field,
                    field.degree() == 1 ? "" : ", a power such as a^7 or a sum such as a+1"));
  }

  /** NumPy and spreadsheets write 2 as 2.0. */
  private String wholeNumber(String text, Token token) {
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    if (text.matches("[1-9][0-9]{0,2}\\.[0-9]{3}") && fits(text.replace(".", ""), 10)) {
      throw token.refuse(
          "the point in %s may mark thousands or decimals; write it without", token.quoted());
    }
    if (value.scale() > 0
        || value.abs().compareTo(BigDecimal.valueOf(1e15)) > 0
        || (text.contains("e") && new BigDecimal(text).scale() < 0)) {
      throw token.refuse(
          "%s is not an exact whole number; write all of its digits", token.quoted());
    }
    return value.toBigInteger().toString();
  }

  private Token token(String text) {
    return Objects.requireNonNull(spellings.get(text));
  }
}
