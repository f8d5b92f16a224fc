package dev.widetrail.ciphers.internal.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a TOML text has its keys, which the parser does not tell. Lines count from 1. */
final class KeyLines {
  private static final Pattern HEADING =
      Pattern.compile("\\s*\\[(\\[?)\\s*([A-Za-z][\\w.-]*)\\s*]]?\\s*(#.*)?");
  private static final Pattern KEY = Pattern.compile("\\s*[\"']?([\\w.-]+)[\"']?\\s*=");
  private static final Pattern LONG_QUOTE = Pattern.compile("\"{3}|'{3}");

  private final List<String> lines;
  private final Map<String, Integer> firstLines = new LinkedHashMap<>();
  private final List<Integer> repeats = new ArrayList<>();

  KeyLines(List<String> lines) {
    this.lines = lines;
    String table = "";
    boolean quoted = false;
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      Matcher heading = HEADING.matcher(line);
      Matcher key = KEY.matcher(line);
      if (!quoted && heading.matches()) {
        firstLines.putIfAbsent(heading.group(2), number);
        table = heading.group(2) + (heading.group(1).isEmpty() ? "." : "." + number + ".");
      } else if (!quoted
          && key.lookingAt()
          && firstLines.putIfAbsent(table + key.group(1), number) != null) {
        repeats.add(number);
      }
      quoted ^= LONG_QUOTE.matcher(line).results().count() % 2 == 1;
    }
  }

  Optional<Integer> firstRepeat() {
    return repeats.stream().findFirst();
  }

  /**
   * The line of a key such as {@code sboxes.P}, or else of the table that holds it; 0 if there is
   * none.
   */
  int of(String path) {
    Stream<Predicate<String>> matches =
        Stream.of(
            path::equals,
            key -> (key + ".").regionMatches(true, 0, path + ".", 0, path.length() + 1));
    return matches
        .flatMap(
            match -> firstLines.entrySet().stream().filter(entry -> match.test(entry.getKey())))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(() -> path.contains(".") ? of(path.substring(0, path.lastIndexOf('.'))) : 0);
  }

  /** The first line from one on that holds a text, in any letter case; else that line itself. */
  int holding(String text, int from) {
    String wanted = text.toLowerCase(Locale.ROOT);
    return IntStream.rangeClosed(Math.max(1, from), lines.size())
        .filter(
            number ->
                lines
                    .get(number - 1)
                    .replaceFirst("#.*", "")
                    .toLowerCase(Locale.ROOT)
                    .contains(wanted))
        .findFirst()
        .orElse(from);
  }
}
