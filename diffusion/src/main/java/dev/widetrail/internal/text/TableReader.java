package dev.widetrail.internal.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import dev.widetrail.internal.TextFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an S-box or a permutation as people paste it. */
public final class TableReader {
  private static final int MAX_CHARACTERS = 500_000;

  /** The range of an array that is numbered downwards, in VHDL or in a Verilog declaration. */
  private static final Pattern DOWNWARDS =
      Pattern.compile(
          "array\\s*+\\(\\s*+([0-9]{1,5})\\s++downto\\s++0|\\[ ?([0-9]{1,5}) ?: ?0 ?](?=[^;=]{0,80}+=\\s*+'?\\{)",
          Pattern.CASE_INSENSITIVE);

  private TableReader() {}

  /**
   * The table in a text, which messages call {@code source}. It may have any length, and its values
   * are only known not to be negative. What would get a warning is refused.
   *
   * @throws IllegalArgumentException if the text is no table, or could be either of two
   */
  public static int[] read(String text, String source) {
    return read(
        text,
        source,
        warning -> {
          throw new IllegalArgumentException(warning);
        });
  }

  /** The same, but where one reading is the likely one, it is taken with a warning. */
  public static int[] read(String text, String source, Consumer<String> warnings) {
    checkArgument(
        text.length() <= MAX_CHARACTERS,
        "%s has %s characters, past the limit for a table, %s",
        source,
        text.length(),
        MAX_CHARACTERS);
    List<String> doubts = new ArrayList<>();
    int[] table;
    try {
      table = read(JsonDocument.tableIn(TextFiles.normalizeLines(text)), doubts::add);
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      throw new IllegalArgumentException(
          source + (message.startsWith("line ") ? ", " : " ") + message, e);
    }
    doubts.forEach(doubt -> warnings.accept(source + ", " + doubt));
    return table;
  }

  private static int[] read(String text, Consumer<String> warnings) {
    String plain = Plain.of(text);
    // A list may lack its closing bracket, since its length will show whether it is whole.
    String brackets = CharMatcher.anyOf("([{}])").retainFrom(plain);
    int open = brackets.length() == 1 ? "([{".indexOf(brackets) : -1;
    List<Token> tokens = Tokenizer.split(open < 0 ? plain : plain + ")]}".charAt(open), 1);
    TableFinder.Found found = TableFinder.find(plain, tokens, warnings);
    Leftovers.check(tokens, found.taken(), found.figures(), warnings);
    int[] table = found.table().toArray();
    if (found.positional() && runsDownwards(text, table.length)) {
      Collections.reverse(Ints.asList(table));
    }
    return table;
  }

  /** Whether the declaration gives the last entry first, as {@code [15:0][3:0]} does. */
  private static boolean runsDownwards(String text, int size) {
    if (Pattern.compile("\\[ ?(?:0 ?: ?%s|%s) ?]".formatted(size - 1, size)).matcher(text).find()) {
      return false;
    }
    for (Matcher range = DOWNWARDS.matcher(text); range.find(); ) {
      int length = Integer.parseInt(range.group(range.start(1) < 0 ? 2 : 1)) + 1;
      if (length == size) {
        return true;
      }
      checkArgument(
          length != size * Integer.numberOfTrailingZeros(size),
          "packs its entries into one word of %s bits, which either end may start; give them as a list",
          length);
    }
    return false;
  }
}
