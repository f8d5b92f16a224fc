package dev.widetrail.internal.text;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.text.Spelling.Polynomial;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells rows of entries from the titles, sizes and labels around them. */
final class Tables {

  private static final Pattern COUNTER = Pattern.compile("([\\p{L}_]*+)([0-9]{1,4})|([a-z])");
  private static final Pattern RAISED =
      Pattern.compile("(?:^|[+-])[0-9]*+\\*?(\\p{L}[\\p{L}0-9_]*+)[+^]");

  /** The words that are raised to a power or added somewhere, and so may name the generator. */
  private final Set<String> raised = new HashSet<>();

  private final Map<String, Boolean> known = new HashMap<>();
  private final boolean mayBeBits;

  Tables(List<Token> tokens, boolean mayBeBits) {
    this.mayBeBits = mayBeBits;
    for (Token token : tokens) {
      if (token.text().indexOf('^') > 0 || token.text().indexOf('+') > 0) {
        Matcher name = RAISED.matcher(Spelling.fold(token));
        if (name.find()) {
          raised.add(name.group(1));
        }
      }
    }
  }

  boolean isEntry(Token token) {
    return Spelling.DIGITS.matchesAllOf(token.text())
        || known.computeIfAbsent(
            Spelling.fold(token),
            text ->
                Spelling.isNumber(text)
                    || text.endsWith(")")
                    || Spelling.polynomial(text)
                        .map(Polynomial::name)
                        .filter(name -> Spelling.isUsualName(name) || raised.contains(name))
                        .isPresent());
  }

  int entries(List<Token> row) {
    int entries = 0;
    for (Token token : row) {
      entries += isEntry(token) ? 1 : 0;
    }
    return entries;
  }

  /** The rows that belong to the matrix: a square if there is one, or else what comes nearest. */
  Grid grid(List<List<Token>> lines) {
    List<List<Token>> sound =
        lines.stream().filter(row -> entries(row) == row.size() && !isDimensions(row)).toList();
    int width = sound.isEmpty() ? 0 : new Grid(sound).typicalRow().size();
    // A row with a slip in it stays, so that the message can point at the slip.
    List<List<Token>> likely =
        lines.stream()
            .filter(
                row ->
                    2 * entries(row) + (row.size() == width ? 1 : 0) > row.size()
                        && !isDimensions(row))
            .toList();
    if (sound.size() > 1) {
      int from = likely.indexOf(sound.get(0));
      int to = likely.lastIndexOf(sound.get(sound.size() - 1));
      Grid inner = tidy(likely.subList(from, to + 1), lines);
      if (inner.isSquare()) {
        int above = lines.indexOf(sound.get(0)) - 1;
        List<Token> heading = above < 0 ? List.of() : lines.get(above);
        return heading.size() > 2 && counts(heading.subList(1, heading.size()))
            ? inner.taking(heading)
            : inner;
      }
    }
    return likely.isEmpty() ? new Grid(likely) : tidy(likely, lines);
  }

  /** Whether a row is a title such as {@code 4 x 4}. */
  private static boolean isDimensions(List<Token> row) {
    return row.size() == 3
        && row.get(1).text().equalsIgnoreCase("x")
        && row.get(0).text().equals(row.get(2).text())
        && row.get(0).text().matches("[4-9]|[1-9][0-9]+");
  }

  private Grid tidy(List<List<Token>> rows, List<List<Token>> lines) {
    if (new Grid(rows).isSquare()) {
      return new Grid(rows);
    }
    List<List<Token>> framed = withoutStrays(rows);
    List<List<Token>> body =
        new Grid(framed).typicalRow().size() == 1 ? framed : withoutSize(framed);
    for (List<List<Token>> reading : List.of(bitRows(rows), bitRows(withoutSize(rows)))) {
      if (!new Grid(body).isSquare() && reading.size() > 1 && new Grid(reading).isSquare()) {
        return new Grid(reading).taking(Layouts.flatten(rows));
      }
    }
    List<List<Token>> inner = new Grid(body).isSquare() ? body : withoutLabels(body, lines);
    return new Grid(inner.size() > 1 && new Grid(inner).isSquare() ? inner : body)
        .taking(Layouts.flatten(framed));
  }

  /** Drops one-word titles and page numbers. */
  private List<List<Token>> withoutStrays(List<List<Token>> all) {
    if (new Grid(all).typicalRow().size() == 1) {
      return all;
    }
    int from = 0;
    int to = all.size();
    while (isStray(all.get(from), all.get(from + 1 < to ? from + 1 : from))) {
      from++;
    }
    while (isStray(all.get(to - 1), all.get(Math.max(from, to - 2)))) {
      to--;
    }
    return all.subList(from, to);
  }

  /** Whether a row is a lone word, or a lone number that a blank line sets apart. */
  private static boolean isStray(List<Token> row, List<Token> neighbour) {
    Token only = row.get(0);
    return row.size() == 1
        && (Math.abs(only.line() - neighbour.get(0).line()) > 1
            || (only.line() < neighbour.get(0).line()
                && !Character.isDigit(only.text().charAt(0))));
  }

  /** Drops the count and the size that some collections give. */
  private static List<List<Token>> withoutSize(List<List<Token>> rows) {
    boolean counted = rows.size() > 2 && rows.get(0).size() == 1 && rows.get(1).size() == 2;
    int sizeRow = counted ? 1 : 0;
    int order = rows.size() - sizeRow - 1;
    List<Token> size = rows.get(sizeRow);
    List<List<Token>> rest = rows.subList(sizeRow + 1, rows.size());
    if (size.size() > 2 || order < 2) {
      return rows;
    }
    boolean twice = size.size() == 2 && size.get(0).text().equals(size.get(1).text());
    if (twice && new Grid(rest).typicalRow().size() > 2) {
      Token count = rows.get(0).get(0);
      if (counted && !count.text().equals("1")) {
        throw count.refuse("the text announces %s matrices; keep one", count.quoted());
      }
      if (size.get(0).text().equals(Integer.toString(new Grid(rest).typicalRow().size()))) {
        return rest;
      }
    }
    boolean stated = size.stream().allMatch(token -> token.text().equals(Integer.toString(order)));
    // Above two rows of two, "2 2" could as well be a third row, unless they are bits.
    return stated && (order > 2 || size.size() == 1 || areBits(rest)) ? rest : rows;
  }

  private static boolean areBits(List<List<Token>> rows) {
    return rows.stream().flatMap(List::stream).allMatch(t -> Spelling.BITS.matchesAllOf(t.text()));
  }

  /** Splits rows such as {@code 1011} or {@code 1011 0000} into their bits. */
  private List<List<Token>> bitRows(List<List<Token>> rows) {
    boolean square =
        rows.stream()
            .allMatch(row -> row.stream().mapToInt(t -> t.text().length()).sum() == rows.size());
    if (!mayBeBits || !square || !areBits(rows)) {
      return rows;
    }
    if (rows.size() > Layer.MAX_BINARY_ORDER) {
      throw rows.get(0).get(0).refuse("the matrix has order %s, but %s", rows.size(), Grid.LIMITS);
    }
    List<List<Token>> bits = new ArrayList<>();
    for (List<Token> row : rows) {
      Token zero = row.get(0).withText("0");
      Token one = row.get(0).withText("1");
      bits.add(
          row.stream()
              .flatMap(t -> t.text().chars().mapToObj(c -> c == '0' ? zero : one))
              .toList());
    }
    return bits;
  }

  /** The binary matrix whose rows are these numbers, if they are as wide as they are many. */
  Optional<Grid> masks(List<Token> numbers) {
    int order = numbers.size();
    if (!mayBeBits || order < 4 || order > Layer.MAX_BINARY_ORDER) {
      return Optional.empty();
    }
    List<String> masks =
        numbers.stream().map(t -> Spelling.marked(Spelling.fold(t)).orElse("")).toList();
    if (!masks.stream().allMatch(mask -> mask.matches("0[xb].+"))) {
      return Optional.empty();
    }
    List<BigInteger> values =
        masks.stream()
            .map(mask -> new BigInteger(mask.substring(2), mask.charAt(1) == 'x' ? 16 : 2))
            .toList();
    // A matrix that uses neither of its last two columns is more likely a flat list without its
    // field.
    int width = values.stream().mapToInt(BigInteger::bitLength).max().orElseThrow();
    if (width > order || width < order - 1) {
      return Optional.empty();
    }
    List<List<Token>> rows = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      BigInteger value = values.get(i);
      Token zero = numbers.get(i).withText("0");
      Token one = numbers.get(i).withText("1");
      rows.add(IntStream.range(0, order).mapToObj(j -> value.testBit(j) ? one : zero).toList());
    }
    return Optional.of(new Grid(rows));
  }

  /**
   * Drops a spreadsheet's headings. Plain numbers that count up are taken as headings only when the
   * other side has headings too.
   */
  private List<List<Token>> withoutLabels(List<List<Token>> rows, List<List<Token>> lines) {
    List<Token> top = rows.get(0);
    boolean header =
        rows.size() > 2
            && (counts(top) || (!isEntry(top.get(0)) && counts(top.subList(1, top.size()))));
    List<List<Token>> body = header ? rows.subList(1, rows.size()) : rows;
    int order = body.size();
    int above = lines.indexOf(body.get(0)) - 1;
    boolean headed = header || (above >= 0 && lines.get(above).size() >= order);
    int labels = body.get(0).size() - order;
    if (labels < 0 || labels > 2 || body.stream().anyMatch(row -> row.size() != order + labels)) {
      return rows;
    }
    for (int j = 0; j < labels; j++) {
      int at = j;
      List<Token> column = body.stream().map(row -> row.get(at)).toList();
      if (column.stream().anyMatch(label -> label.text().matches("-.*|.*[+*].*"))) {
        return rows;
      }
      if (entries(column) > 0 && !(counts(column) && (headed || j > 0 || hasLetters(column)))) {
        return rows;
      }
    }
    if (header && labels == 0 && !hasLetters(top)) {
      return rows;
    }
    return body.stream().map(row -> row.subList(labels, row.size())).toList();
  }

  private static boolean hasLetters(List<Token> labels) {
    return !Spelling.DIGITS.matchesAllOf(labels.get(labels.size() - 1).text());
  }

  /** Whether items run like 0 1 2, c1 c2 c3 or A B C. */
  private static boolean counts(List<Token> items) {
    if (items.size() < 2) {
      return false;
    }
    Matcher first = COUNTER.matcher(Spelling.fold(items.get(0)));
    if (!first.matches()) {
      return false;
    }
    boolean letters = first.group(3) != null;
    int start = letters ? first.group(3).charAt(0) : Integer.parseInt(first.group(2));
    for (int i = 0; i < items.size(); i++) {
      String expected = letters ? Character.toString(start + i) : first.group(1) + (start + i);
      if (!Spelling.fold(items.get(i)).equals(expected)) {
        return false;
      }
    }
    return letters || start <= 1;
  }
}
