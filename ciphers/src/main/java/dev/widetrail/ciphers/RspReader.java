package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import dev.widetrail.internal.TextFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a {@code .rsp} file. A vector that is passed over would count as checked, so every line
 * must be understood. Any line may hold a key, so no message quotes one.
 */
final class RspReader {
  static final int FORMAT = 1;

  private static final Pattern FORMAT_LINE = Pattern.compile("# widetrail vectors, format (\\d+)");
  private static final Pattern MONTE_CARLO = Pattern.compile("#.*VS MCT test data.*");
  private static final ImmutableList<String> FIELDS =
      ImmutableList.of("KEY", "PLAINTEXT", "CIPHERTEXT");

  /** A vector, its first line, and whether it stands under [ENCRYPT]. */
  record Entry(int line, boolean encrypting, TestVector vector) {}

  private final Design design;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> fields = new HashMap<>();
  private boolean encrypting = true;

  /** The first line of the vector that is being read, or 0 between vectors. */
  private int start;

  private RspReader(Design design) {
    this.design = design;
  }

  static List<Entry> read(Design design, String text, String source) {
    RspReader reader = new RspReader(design);
    List<String> lines = TextFiles.normalizeLines(text).lines().toList();
    int number = 0;
    try {
      for (String line : lines) {
        reader.readLine(CharMatcher.whitespace().trimFrom(line), ++number);
      }
      reader.checkBetweenVectors();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(source + ", line " + number + ": " + e.getMessage(), e);
    }
    checkArgument(
        !reader.entries.isEmpty(),
        "%s holds no vectors; each needs the lines KEY, PLAINTEXT and CIPHERTEXT",
        source);
    return reader.entries;
  }

  private void readLine(String line, int number) {
    int comment = line.indexOf('#');
    if (comment == 0) {
      checkComment(line);
      return;
    }
    String content = comment < 0 ? line : line.substring(0, comment);
    int equals = content.indexOf('=');
    String name =
        CharMatcher.whitespace()
            .removeFrom(equals < 0 ? content : content.substring(0, equals))
            .toUpperCase(Locale.ROOT);
    if (name.equals("[ENCRYPT]") || name.equals("[DECRYPT]")) {
      checkBetweenVectors();
      encrypting = name.equals("[ENCRYPT]");
    } else if (name.equals("COUNT")) {
      checkBetweenVectors();
      start = number;
    } else if (equals >= 0 && FIELDS.contains(name)) {
      start = start == 0 ? number : start;
      readField(name, CharMatcher.whitespace().trimFrom(content.substring(equals + 1)));
    } else {
      checkArgument(!name.equals("IV"), "a vector has an IV, but only ECB files can be checked");
      checkArgument(
          content.isEmpty(),
          "expected [ENCRYPT], [DECRYPT], a # comment, or COUNT, KEY, PLAINTEXT or CIPHERTEXT"
              + " with = and a value");
    }
  }

  private static void checkComment(String comment) {
    Matcher format = FORMAT_LINE.matcher(comment);
    if (format.matches()) {
      checkArgument(
          format.group(1).equals(Integer.toString(FORMAT)),
          "format %s needs a later widetrail; this one reads format %s",
          format.group(1),
          FORMAT);
    }
    checkArgument(
        !MONTE_CARLO.matcher(comment).matches(),
        "this is a Monte Carlo file; only known-answer and multi-block files can be checked");
  }

  private void readField(String name, String hex) {
    if (fields.containsKey(name)) {
      checkBetweenVectors();
    }
    byte[] bytes =
        name.equals("KEY")
            ? Hex.parse(hex, name, design.keyBits(), design.name())
            : Hex.parse(hex, name);
    fields.put(name, Hex.format(bytes));
    if (fields.size() == FIELDS.size()) {
      TestVector vector = new TestVector(take("KEY"), take("PLAINTEXT"), take("CIPHERTEXT"));
      vector.checkFits(design);
      entries.add(new Entry(start, encrypting, vector));
      start = 0;
    }
  }

  private String take(String name) {
    return Objects.requireNonNull(fields.remove(name));
  }

  private void checkBetweenVectors() {
    if (start != 0) {
      List<String> missing = FIELDS.stream().filter(name -> !fields.containsKey(name)).toList();
      throw new IllegalArgumentException(
          "the vector that starts on line %s has no %s"
              .formatted(start, String.join(" or ", missing)));
    }
  }
}
