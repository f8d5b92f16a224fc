package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The numbers on each line of an S-box's text, without comments, markup, declarations and labels.
 *
 * @param isList whether brackets enclose them, so that none can be a table's inputs
 */
record SboxLines(List<List<String>> numbers, boolean isList) {
  private static final int MAX_CHARACTERS = 500_000;
  private static final Pattern NOISE =
      Pattern.compile(
          String.join(
              "|",
              "/\\*[^\\x00]*?(\\*/|\\z)",
              "(//|#|%)[^\\n]*",
              "\\\\begin\\{tabular}\\{[^\\n]*",
              "\\\\(begin|end)\\{\\w+}(\\{[|lcr ]*})?",
              "\\\\x(?=\\p{XDigit}{2})",
              "\\\\[a-z]+",
              "\\(byte\\)",
              "\\\\\\\\"));

  /** What stands before an array's entries: a declaration, a type, or a call as in Sage. */
  private static final Pattern OPENING =
      Pattern.compile(
          "\\A\\s*+([^=]*+=\\s*+(new \\w++ ?)?&?(\\[\\d*+](?=\\s*+[{a-z])\\s*+)?)?"
              + "([a-z_][\\w.!]++\\s*+)?[\\[{(](?=[\\s\\[{(\"']*+\\p{XDigit})");

  /** The inputs of a map such as {0: 12, 1: 5}. */
  private static final Pattern KEY = Pattern.compile("\\b(0x)?\\p{XDigit}++[\"']?\\s*+(:|->|→|↦)");

  private static final Pattern NUMBER =
      Pattern.compile("(0x\\p{XDigit}++|\\d++)(u8|[ul]{1,3})|(0x)?\\p{XDigit}++");
  private static final Pattern LABEL =
      Pattern.compile(
          "[xy]|s[\\w-]*|(in|out)(put)?|index|value|x\\p{XDigit}|\\p{XDigit}x|x/y|[-+]+");
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.anyOf(",;:|&=>→↦$\\\"'`[]{}()").or(CharMatcher.whitespace()))
          .omitEmptyStrings();

  /** Splits a text in lower case. */
  static SboxLines of(String text, String source) {
    checkArgument(
        text.length() <= MAX_CHARACTERS,
        "%s has %s characters, past the limit for an S-box, %s",
        source,
        text.length(),
        MAX_CHARACTERS);
    String clean = NOISE.matcher(text).replaceAll(noise -> blank(noise.group()));
    Matcher opening = OPENING.matcher(clean);
    boolean isList = opening.find();
    if (isList) {
      String entries = clean.substring(opening.end());
      checkArgument(
          !entries.contains("="), "%s declares more than one thing; keep only the S-box", source);
      clean = blank(opening.group()) + entries;
    }
    List<List<String>> lines = new ArrayList<>();
    int number = 0;
    for (String line : Splitter.on('\n').split(clean.replace("->", " "))) {
      List<String> found = numbers(line, source + ", line " + ++number);
      if (!found.isEmpty()) {
        lines.add(found);
      }
    }
    List<String> all = SboxTable.flatten(lines);
    if (!all.isEmpty() && 2 * KEY.matcher(clean).results().count() == all.size()) {
      List<List<String>> pairs = Lists.partition(all, 2);
      checkArgument(
          SboxTable.outputs(pairs).size() == pairs.size(),
          "%s must list the inputs 0 to %s in order, each with an output in that range",
          source,
          pairs.size() - 1);
      return new SboxLines(pairs, false);
    }
    return new SboxLines(lines, isList);
  }

  /** Keeps the line ends, so that messages name the right line. */
  private static String blank(String text) {
    return " " + CharMatcher.is('\n').retainFrom(text);
  }

  private static List<String> numbers(String line, String place) {
    List<String> numbers = new ArrayList<>();
    for (String word : WORDS.split(line)) {
      Matcher number = NUMBER.matcher(word);
      if (number.matches()) {
        numbers.add(number.group(1) == null ? word : number.group(1));
      } else {
        checkArgument(
            numbers.isEmpty() && LABEL.matcher(word).matches(),
            "%s: '%s' is not a number such as 12, 0x0c or c",
            place,
            Ascii.truncate(word, 40, "..."));
      }
    }
    return numbers;
  }
}
