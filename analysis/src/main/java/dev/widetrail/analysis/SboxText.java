package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.analysis.Numerals.hasPrefix;
import static dev.widetrail.analysis.Numerals.value;

import com.google.common.base.Splitter;
import dev.widetrail.framework.Sbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Reads an S-box as people paste it: a list or an array from source code, a string of hex digits,
 * or a table from a paper or a spreadsheet, with or without its row and column of inputs.
 */
public final class SboxText {
  private static final int MAX_ENTRIES = 4096;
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
    List<String> numbers = SboxTable.flatten(rows);
    List<String> entries = lines.isList() ? numbers : SboxTable.outputs(rows);
    if (entries.size() == 1 || entries.stream().allMatch(entry -> entry.length() >= 16)) {
      entries = reader.split(entries);
    }
    return reader.table(entries, numbers);
  }

  /** Cuts a string of hex digits into entries of one, two or three digits, as its length asks. */
  private List<String> split(List<String> runs) {
    String digits = String.join("", runs).replace("0x", "");
    int length = digits.length();
    int each = length <= 16 ? 1 : length <= 512 ? 2 : 3;
    checkArgument(
        length >= 4 && length % each == 0 && Integer.bitCount(length / each) == 1,
        "%s is a string of %s digits, but a 4-bit S-box has 16 and an 8-bit one 512",
        source,
        length);
    checkArgument(
        length != 16 || !digits.matches("(0[0-7])+"),
        "%s could be 16 entries of one digit or 8 of two; put commas between them",
        source);
    List<String> entries = new ArrayList<>();
    Splitter.fixedLength(each).split(digits).forEach(entry -> entries.add("0x" + entry));
    return entries;
  }

  private Sbox table(List<String> entries, List<String> allNumbers) {
    int size = entries.size();
    checkArgument(
        size >= 2 && size <= MAX_ENTRIES && Integer.bitCount(size) == 1,
        "%s has %s entries, but an S-box has 2, 4, 8, 16, ... up to %s",
        source,
        size,
        MAX_ENTRIES);
    int radix = radix(entries, allNumbers);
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
}
