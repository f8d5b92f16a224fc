package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import dev.widetrail.internal.TextFiles;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads known answers, as in a {@code .rsp} file or the layouts like it. A vector that is passed
 * over would count as checked, so every line must be understood. Any line may hold a key, so no
 * message quotes one.
 */
final class RspReader {
  static final int FORMAT = 1;

  private static final Pattern FORMAT_LINE = Pattern.compile("# widetrail vectors, format (\\d+)");
  private static final Pattern MONTE_CARLO = Pattern.compile("#.*VS MCT test data.*");
  private static final Pattern LINE = Pattern.compile("([A-Za-z][A-Za-z _-]*+)[=:](.*)");

  /** A cipher's name in brackets, or a rule. */
  private static final Pattern ORNAMENT = Pattern.compile("\\[[A-Za-z][\\w/() -]*]|[-=*]{3,}");

  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(count|i)\\s*([=:].*)?|(test ?)?vector\\s*\\d*:?|test\\s*\\d+:?");
  private static final Pattern OTHER_MODE = Pattern.compile("(?i)\\b(cbc|ctr|cfb|ofb|xts|gcm|ccm)");

  private static final String EXPECTED =
      "expected [ENCRYPT], [DECRYPT], a # comment, or COUNT, KEY, TWEAK, PLAINTEXT or CIPHERTEXT with = and a value";

  private enum Item {
    KEY("KEY|K|TK|TWEAKEY|MASTERKEY"),
    TWEAK("TWEAK|T"),
    PLAINTEXT("PLAINTEXT|PLAIN|PT|P"),
    CIPHERTEXT("CIPHERTEXT|CIPHER|CT|C");

    final String names;

    Item(String names) {
      this.names = names;
    }
  }

  /** A vector, its first line, and whether it stands under [ENCRYPT]. */
  record Entry(int line, boolean encrypting, TestVector vector) {}

  private final Design design;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Item, String> fields = new EnumMap<>(Item.class);

  /** What stood alone before numbered vectors, or the last key of those that have no numbers. */
  private final Map<Item, String> shared = new EnumMap<>(Item.class);

  private boolean numbered;
  private boolean anyNumbered;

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
      reader.endVector();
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
    String heading = CharMatcher.whitespace().removeFrom(content).toUpperCase(Locale.ROOT);
    Matcher field = LINE.matcher(CharMatcher.whitespace().trimAndCollapseFrom(content, ' '));
    if (heading.equals("[ENCRYPT]")
        || heading.equals("[DECRYPT]")
        || ORNAMENT.matcher(heading).matches()) {
      checkArgument(
          !OTHER_MODE.matcher(heading).find(),
          "this heading names a mode, but only ECB files can be checked");
      endVector();
      shared.clear();
      anyNumbered = false;
      encrypting = heading.matches("\\[(EN|DE)CRYPT]") ? heading.equals("[ENCRYPT]") : encrypting;
    } else if (NUMBERED.matcher(heading).matches()) {
      if (!anyNumbered && fields.size() == 1 && !fields.containsKey(Item.CIPHERTEXT)) {
        shared.putAll(fields);
        fields.clear();
        start = 0;
      }
      endVector();
      start = number;
      numbered = true;
      anyNumbered = true;
    } else if (field.matches()) {
      readField(
          CharMatcher.anyOf(" _-").removeFrom(field.group(1)).toUpperCase(Locale.ROOT),
          field.group(2).strip(),
          number);
    } else {
      checkArgument(content.isEmpty(), EXPECTED);
      if (missing().isEmpty()) {
        endVector();
      }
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

  private void readField(String name, String value, int number) {
    checkArgument(
        !name.matches("IV|NONCE"), "a vector has an IV, but only ECB files can be checked");
    if (name.equals("KEYSIZE")) {
      checkArgument(
          value.strip().equals(Integer.toString(design.keyBits())),
          "KEYSIZE is not the %s bits of %s",
          design.keyBits(),
          design.name());
      return;
    }
    String meant =
        name.matches("IN(PUT)?|OUT(PUT)?")
            ? (name.startsWith("IN") == encrypting ? "PT" : "CT")
            : name;
    Item field =
        Stream.of(Item.values())
            .filter(each -> meant.matches(each.names))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(EXPECTED));
    if (fields.containsKey(field)) {
      endVector();
    }
    start = start == 0 ? number : start;
    byte[] bytes =
        field == Item.KEY
            ? Hex.parse(value, name, design.keyBits(), design.name())
            : Hex.parse(value, name);
    fields.put(field, Hex.format(bytes));
    if (missing().isEmpty()) {
      vector().checkFits(design);
    }
  }

  private List<String> missing() {
    return Stream.of(Item.values())
        .filter(
            field ->
                !fields.containsKey(field)
                    && !shared.containsKey(field)
                    && (field != Item.TWEAK || design.tweakBits() > 0))
        .map(Item::name)
        .toList();
  }

  private TestVector vector() {
    Function<Item, String> value =
        field -> fields.getOrDefault(field, shared.getOrDefault(field, ""));
    return new TestVector(
        value.apply(Item.KEY),
        value.apply(Item.PLAINTEXT),
        value.apply(Item.CIPHERTEXT),
        value.apply(Item.TWEAK));
  }

  private void endVector() {
    if (start != 0) {
      checkArgument(
          missing().isEmpty(),
          "the vector that starts on line %s has no %s",
          start,
          String.join(" or ", missing()));
      entries.add(new Entry(start, encrypting, vector()));
      if (!numbered) {
        shared.put(Item.KEY, vector().key());
      }
    }
    fields.clear();
    start = 0;
    numbered = false;
  }
}
