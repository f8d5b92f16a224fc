package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import dev.widetrail.framework.Sbox;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads an S-box as people paste it: a list or an array from source code, a string of hex digits,
 * or a table from a paper or a spreadsheet, with or without its row and column of inputs.
 */
public final class SboxText {
  private static final int MAX_ENTRIES = 4096;
  private static final Pattern PREFIXED = Pattern.compile("0x\\p{XDigit}+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final String source;

  private SboxText(String source) {
    this.source = source;
  }

  /**
   * The S-box in a text, which messages call {@code source}. Bare numbers are hexadecimal if any
   * has a letter, binary if all are bit strings of the S-box's width, and otherwise decimal.
   *
   * @throws IllegalArgumentException if the text is no S-box, or could be either of two
   */
  public static Sbox parse(String text, String source) {
    SboxLines lines = SboxLines.of(text.toLowerCase(Locale.ROOT), source);
    checkArgument(!lines.numbers().isEmpty(), "%s holds no numbers", source);
    SboxText reader = new SboxText(source);
    List<List<String>> rows = lines.numbers();
    List<String> entries = flatten(lines.isList() ? rows : withoutInputs(rows));
    boolean digitRuns =
        entries.stream().allMatch(entry -> entry.length() >= 16 && !entry.startsWith("0b0"));
    return reader.table(entries.size() == 1 || digitRuns ? reader.split(entries) : entries, rows);
  }

  private static List<String> flatten(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).toList();
  }

  /**
   * Drops the inputs of a table: a line above each line of outputs, a column, or a grid's edges.
   */
  private static List<List<String>> withoutInputs(List<List<String>> rows) {
    List<List<String>> even = everyOther(rows, 0);
    List<List<String>> odd = everyOther(rows, 1);
    if (flatten(even).size() == flatten(odd).size() && counts(flatten(even), 1)) {
      return odd;
    }
    int width = rows.get(rows.size() - 1).size();
    boolean headed = rows.size() > 2 && counts(rows.get(0), 1);
    List<List<String>> body = headed ? rows.subList(1, rows.size()) : rows;
    if (rows.size() < 2 || body.stream().anyMatch(row -> row.size() != width)) {
      return rows;
    }
    List<String> labels = body.stream().map(row -> row.get(0)).toList();
    if (width > 1
        && Integer.bitCount(width - 1) == 1
        && (counts(labels, 1) || counts(labels, width - 1))) {
      return (Integer.bitCount(rows.size()) == 1 && width == 2 ? rows : body)
          .stream().map(row -> row.subList(1, row.size())).toList();
    }
    return Integer.bitCount(body.size()) == 1 ? body : rows;
  }

  private static List<List<String>> everyOther(List<List<String>> rows, int first) {
    return IntStream.range(0, rows.size()).filter(i -> i % 2 == first).mapToObj(rows::get).toList();
  }

  /** Whether the numbers are 0, step, 2·step and so on, in any one radix. */
  private static boolean counts(List<String> numbers, int step) {
    return numbers.size() > 1
        && IntStream.of(2, 10, 16)
            .anyMatch(
                radix ->
                    IntStream.range(0, numbers.size())
                        .allMatch(i -> value(numbers.get(i), radix) == i * step));
  }

  /** Cuts a string of hex digits into entries of one, two or three digits, as its length asks. */
  private List<String> split(List<String> runs) {
    String digits = String.join("", runs).replace("0x", "");
    int length = digits.length();
    checkArgument(
        length >= 4 && (Integer.bitCount(length) == 1 || length % 3 == 0 && length > 512),
        "%s is a string of %s digits, but a 4-bit S-box has 16 and an 8-bit one 512",
        source,
        length);
    checkArgument(
        length != 16 || !digits.matches("(0[0-7])+"),
        "%s could be 16 entries of one digit or 8 of two; put commas between them",
        source);
    int each = length <= 16 ? 1 : length <= 512 ? 2 : 3;
    List<String> entries = new ArrayList<>();
    Splitter.fixedLength(each).split(digits).forEach(entry -> entries.add("0x" + entry));
    return entries;
  }

  private Sbox table(List<String> entries, List<List<String>> rows) {
    int size = entries.size();
    checkArgument(
        size >= 2 && size <= MAX_ENTRIES && Integer.bitCount(size) == 1,
        "%s has %s entries, but an S-box has 2, 4, 8, 16, ... up to %s",
        source,
        size,
        MAX_ENTRIES);
    int radix = radix(entries, flatten(rows));
    int[] table = new int[size];
    for (int x = 0; x < size; x++) {
      table[x] = value(entries.get(x), radix);
      checkArgument(
          table[x] >= 0 && table[x] < size,
          "%s maps %s to '%s'%s, but the values of a table of %s entries are 0 to %s",
          source,
          x,
          entries.get(x),
          radix == 16 ? " (read as hex, since some numbers have letters)" : "",
          size,
          size - 1);
    }
    return Sbox.of(table);
  }

  private int radix(List<String> entries, List<String> allNumbers) {
    int size = entries.size();
    List<String> bare = entries.stream().filter(entry -> !hasPrefix(entry)).toList();
    if (!bare.stream().allMatch(DIGITS.asMatchPredicate())) {
      return 16;
    }
    String bits = "[01]{" + Integer.numberOfTrailingZeros(size) + "}";
    if (bare.stream().allMatch(Pattern.compile(bits).asMatchPredicate())) {
      return 2;
    }
    boolean looksHex =
        bare.stream().anyMatch(entry -> entry.length() > 1 && entry.startsWith("0"))
            || allNumbers.stream().anyMatch(each -> !hasPrefix(each) && value(each, 10) < 0);
    checkArgument(
        !looksHex
            || bare.stream().allMatch(entry -> value(entry, 10) < 10)
            || bare.stream().anyMatch(entry -> value(entry, 16) >= size),
        "the numbers in %s could be decimal or hex; write 0x before hex, and no zero before decimal",
        source);
    return 10;
  }

  /** A bare 0b is the byte 11, and 0b1 a hex number too, so binary needs two digits or more. */
  private static boolean hasPrefix(String number) {
    return PREFIXED.matcher(number).matches() || number.matches("0b[01]{2,}");
  }

  /** The value of a number, or -1 if it has none in this radix. Huge ones are cut down. */
  private static int value(String number, int radix) {
    boolean prefixed = hasPrefix(number);
    String digits = prefixed ? number.substring(2) : number;
    int base = !prefixed ? radix : number.charAt(1) == 'x' ? 16 : 2;
    if (digits.length() > Long.SIZE || digits.chars().anyMatch(c -> Character.digit(c, base) < 0)) {
      return -1;
    }
    return new BigInteger(digits, base).min(BigInteger.valueOf(MAX_ENTRIES)).intValue();
  }
}
