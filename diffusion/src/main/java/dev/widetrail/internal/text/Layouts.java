package dev.widetrail.internal.text;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds the outputs in rows that may also list the inputs, or be cycles. Numbers are taken for
 * inputs or headings only where they count 0, 1, 2, ... and what remains is a whole table.
 */
final class Layouts {
  private static final int MAX_POINTS = 1 << 16;
  private static final ImmutableSet<String> INPUT =
      ImmutableSet.of("x", "i", "in", "input", "index");
  private static final ImmutableSet<String> OUTPUT =
      ImmutableSet.of("s", "y", "sbox", "out", "output", "value");

  private final List<List<Token>> rows;
  private final Token first;
  private final Consumer<String> warnings;
  private boolean hasInputs;

  Layouts(List<List<Token>> rows, Consumer<String> warnings) {
    this.rows = rows;
    this.first = rows.get(0).get(0);
    this.warnings = warnings;
  }

  /** Whether the table that was read came with its inputs. */
  boolean hasInputs() {
    return hasInputs;
  }

  /** Lines without brackets. The {@code text} up to their end may name inputs and outputs. */
  int[] lines(List<Token> text) {
    String names = names(text);
    // A heading such as "a b" is spelled in hex digits.
    boolean lettered = rows.get(0).stream().allMatch(t -> Character.isLetter(t.text().charAt(0)));
    List<List<Token>> body =
        lettered && rows.size() > 4 && rows.size() % 2 == 1 ? tail(rows) : rows;
    List<Token> above = flatten(everyOther(rows, 0));
    List<Token> below = flatten(everyOther(rows, 1));
    boolean underInputs =
        above.size() == below.size()
            && Numerals.areBelow(below, below.size())
            && (Numerals.count(above, 1)
                || (rows.size() == 2 && above.size() > 2 && names.length() > 1));
    if (names.endsWith("io") && rows.size() > 2 && rows.stream().allMatch(row -> row.size() == 1)) {
      warnings.accept(
          first.remark(
              "the heading names inputs and outputs, but there is one column; it is read as the outputs"));
    }
    return truthTable(body)
        .or(
            () ->
                underInputs ? Optional.of(paired(above, below, names)) : besideInputs(body, names))
        .orElseGet(this::withinEdges);
  }

  /** A list, or lists of equal length. */
  int[] lists() {
    for (List<Token> row : rows) {
      if (row.size() != rows.get(0).size()) {
        throw row.get(0)
            .refuse(
                "the list that starts with %s has %s entries, but the first has %s",
                row.get(0).quoted(), row.size(), rows.get(0).size());
      }
    }
    if (rows.size() == 2
        && rows.get(0).size() > 2
        && Numerals.count(rows.get(0), 1)
        && Numerals.areBelow(rows.get(1), rows.get(1).size())) {
      warnings.accept(first.remark("the first list counts from 0, and is taken for the inputs"));
      return paired(rows.get(0), rows.get(1), "io");
    }
    return truthTable(rows)
        .or(
            () ->
                rows.get(0).size() == 2 || rows.size() == 1
                    ? besideInputs(rows, "io")
                    : Optional.empty())
        .orElseGet(() -> single(rows, false));
  }

  /**
   * Round brackets hold cycles, unless they are alike in length and set out as a list or as rows.
   */
  int[] tuples(boolean juxtaposed, boolean commas) {
    int[] points = Numerals.read(Numerals.split(flatten(rows)), List.of());
    if (points.length != flatten(rows).size()
        || Arrays.stream(points).distinct().count() < points.length) {
      return lists();
    }
    int width = rows.get(0).size();
    boolean leastFirst =
        IntStream.range(0, points.length).allMatch(i -> points[i] >= points[i - i % width]);
    if (!isRectangle(rows) || (rows.size() > 1 && juxtaposed && (leastFirst || width == 2))) {
      return cycles(points);
    }
    if (rows.size() > 1 ? juxtaposed || leastFirst : !commas && points[0] == 0) {
      warnings.accept(
          first.remark(
              "the round brackets are read as a table, not as cycles; write [...] for a table, or (0 1 2)(3) for cycles, each from its least point"));
    }
    return lists();
  }

  /** Points that are left out stay where they are, up to a power of two. */
  private int[] cycles(int[] points) {
    int most = Arrays.stream(points).max().orElseThrow();
    boolean zero = Arrays.stream(points).anyMatch(point -> point == 0);
    if (most >= MAX_POINTS
        || (!zero && ((most == points.length && most % 2 == 0) || Integer.bitCount(most) == 1))) {
      throw first.refuse(
          "the cycles run up to %s; number the points from 0, and below %s", most, MAX_POINTS);
    }
    int size = most < points.length ? points.length : 2 * Integer.highestOneBit(most);
    int[] table = IntStream.range(0, size).toArray();
    int start = 0;
    for (List<Token> cycle : rows) {
      for (int i = 0; i < cycle.size(); i++) {
        table[points[start + i]] = points[start + (i + 1) % cycle.size()];
      }
      start += cycle.size();
    }
    hasInputs = true;
    return table;
  }

  /** The bits of each input, then those of its output, the most significant first. */
  private Optional<int[]> truthTable(List<List<Token>> body) {
    int bits = Integer.numberOfTrailingZeros(body.size());
    if (body.size() < 4
        || body.size() != 1 << bits
        || !isRectangle(body)
        || body.get(0).size() <= bits
        || !flatten(body).stream()
            .allMatch(bit -> bit.text().equals("0") || bit.text().equals("1"))) {
      return Optional.empty();
    }
    List<Token> inputs = body.stream().map(row -> number(row.subList(0, bits))).toList();
    // Otherwise the bits are the values of one Boolean function.
    if (body.size() < 8
        ? !Numerals.count(inputs, 1)
        : 8 * inputs.stream().map(Token::text).distinct().count() < 7L * body.size()) {
      return Optional.empty();
    }
    if (Numerals.count(
        body.stream().map(row -> number(Lists.reverse(row.subList(0, bits)))).toList(), 1)) {
      warnings.accept(
          first.remark(
              "the first column changes fastest, but is read as the most significant bit"));
    }
    return Optional.of(
        paired(
            inputs,
            body.stream().map(row -> number(row.subList(bits, row.size()))).toList(),
            "io"));
  }

  private static Token number(List<Token> bits) {
    return bits.get(0).withText(bits.stream().map(Token::text).collect(joining("", "0b0", "")));
  }

  /** A column of inputs to the left of each column of outputs, in any order. */
  private Optional<int[]> besideInputs(List<List<Token>> body, String names) {
    if (body.stream().anyMatch(row -> row.size() % 2 == 1)) {
      return Optional.empty();
    }
    List<Token> left = everyOther(flatten(body), 0);
    List<Token> right = everyOther(flatten(body), 1);
    boolean fit = Numerals.areBelow(left, left.size()) && Numerals.areBelow(right, left.size());
    boolean inOrder = Numerals.count(left, 1);
    boolean pairs;
    if (body.size() == left.size()) {
      // Outputs may be wider than their inputs, but a shuffle such as 0 4 1 5 2 6 3 7 is one table.
      boolean wide =
          inOrder
              && !names.isEmpty()
              && Numerals.suchThat(flatten(body), Numerals::isPermutation).isEmpty();
      pairs = left.size() > 3 ? fit || wide : fit && inOrder;
    } else {
      boolean complete =
          body.size() > 1 && Numerals.suchThat(left, Numerals::isPermutation).isPresent();
      pairs = fit && left.size() >= 8 && (inOrder || complete);
    }
    return pairs ? Optional.of(paired(left, right, names)) : Optional.empty();
  }

  private int[] paired(List<Token> one, List<Token> other, String names) {
    hasInputs = true;
    if (names.endsWith("oi")) {
      return byInput(other, one, Optional.empty());
    } else if (!names.endsWith("io") && !Numerals.count(one, 1) && Numerals.count(other, 1)) {
      warnings.accept(
          first.remark(
              "the inputs are taken to come first, though the outputs are in order; head them x and S(x)"));
    }
    return byInput(one, other, Optional.empty());
  }

  /** The words that name inputs and outputs, in order, as i and o. The x of S(x) is neither. */
  private static String names(List<Token> text) {
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < text.size(); i++) {
      String word = Spelling.fold(text.get(i));
      if (i == 0 || !text.get(i - 1).is(Token.Kind.OPEN)) {
        names.append(INPUT.contains(word) ? "i" : OUTPUT.contains(word) ? "o" : "");
      }
    }
    return names.indexOf("i") < 0 ? "" : names.toString();
  }

  /** The outputs in the order of their inputs. One input may be left to {@code rest}. */
  static int[] byInput(List<Token> inputs, List<Token> outputs, Optional<Token> rest) {
    int size =
        inputs.size() + (rest.isPresent() && Integer.bitCount(inputs.size() + 1) == 1 ? 1 : 0);
    int[] places =
        Numerals.suchThat(inputs, v -> Arrays.stream(v).allMatch(x -> x >= 0 && x < size))
            .orElseGet(() -> Numerals.read(inputs, List.of()));
    Token[] sorted = new Token[size];
    for (int i = 0; i < places.length; i++) {
      Token input = inputs.get(i);
      if (places[i] >= size) {
        throw input.refuse(
            "the input %s is past the last of %s; give each input from 0 once",
            input.quoted(), size);
      } else if (sorted[places[i]] != null) {
        throw input.refuse(
            "the input %s is also in line %s; keep one table, and each input once",
            input.quoted(), sorted[places[i]].line());
      }
      sorted[places[i]] = outputs.get(i);
    }
    return Numerals.read(
        Arrays.stream(sorted).map(t -> t == null ? rest.orElseThrow() : t).toList(), inputs);
  }

  /** A column of row labels on the left, a line of column labels on top, both or neither. */
  private int[] withinEdges() {
    List<Token> top = new ArrayList<>(rows.get(0));
    // A dash in the corner has been joined to the first heading.
    top.set(0, top.get(0).withText(top.get(0).text().replaceFirst("^[-+*](?=0)", "")));
    boolean headed =
        Integer.bitCount(rows.size()) > 1
            && (Numerals.count(top, 1)
                || (top.get(0).text().matches("[A-Za-z]+") && Numerals.count(tail(top), 1)));
    List<List<Token>> body = headed ? tail(rows) : rows;
    int width = body.get(0).size();
    if (isRectangle(body)) {
      List<Token> labels = body.stream().map(row -> row.get(0)).toList();
      List<List<Token>> inner = body.stream().map(Layouts::tail).toList();
      boolean labelled = Numerals.count(labels, 1) || Numerals.count(labels, width - 1);
      if (labelled
          && isWhole(inner)
          && (!headed || top.size() == width - 1 || top.size() == width)) {
        return single(inner, true);
      } else if (headed && top.size() == width && Numerals.count(top, 1) && isWhole(body)) {
        return single(body, true);
      }
    }
    return single(rows, false);
  }

  /** The rows one after another, unless they are several tables. */
  private int[] single(List<List<Token>> body, boolean framed) {
    List<Token> entries = Numerals.split(flatten(body));
    int[] table = Numerals.read(entries, framed ? flatten(rows) : List.of());
    if (Integer.bitCount(table.length) > 1) {
      checkRows(body);
    }
    boolean twoStrings =
        body.size() == 2
            && body.stream().allMatch(row -> row.get(0).text().length() == 16)
            && !Numerals.isPermutation(table);
    boolean several = body.size() > 1 && (twoStrings || areSeveral(table, body.size(), framed));
    if (several && body.size() == 4 && table.length == 64) {
      warnings.accept(
          first.remark(
              "the 4 rows of 16 are read in turn as one table; DES picks the row by the outer bits, and four S-boxes need a run each"));
    } else if (several) {
      throw body.get(body.size() - 1).get(0).refuse("there is more than one table; keep one");
    }
    return table;
  }

  /** Points at the one row that is longer or shorter than the rest. The last may be short. */
  private static void checkRows(List<List<Token>> body) {
    int usual = new Grid(body).typicalRow().size();
    List<List<Token>> odd =
        body.subList(0, body.size() - 1).stream().filter(row -> row.size() != usual).toList();
    if (odd.size() == 1 && body.size() > 3) {
      Token start = odd.get(0).get(0);
      throw start.refuse(
          "the row that starts with %s has %s entries, but the others have %s",
          start.quoted(), odd.get(0).size(), usual);
    }
  }

  /** Whether the values are permutations end to end, or reach no further than the headings do. */
  private static boolean areSeveral(int[] table, int rows, boolean framed) {
    int size = Arrays.stream(table).max().orElseThrow() + 1;
    if (size < 4 || size >= table.length) {
      return false;
    }
    return (framed && size <= Math.max(rows, table.length / rows))
        || (table.length % size == 0
            && Lists.partition(Ints.asList(table), size).stream()
                .allMatch(part -> Numerals.isPermutation(Ints.toArray(part))));
  }

  private static boolean isWhole(List<List<Token>> body) {
    List<Token> entries = flatten(body);
    return Integer.bitCount(entries.size()) == 1 && Numerals.areBelow(entries, entries.size());
  }

  private static boolean isRectangle(List<List<Token>> body) {
    return body.stream().allMatch(row -> row.size() == body.get(0).size());
  }

  static List<Token> flatten(List<List<Token>> body) {
    return body.stream().flatMap(List::stream).toList();
  }

  private static <T> List<T> tail(List<T> list) {
    return list.subList(1, list.size());
  }

  private static <T> List<T> everyOther(List<T> list, int start) {
    List<T> chosen = new ArrayList<>();
    for (int i = start; i < list.size(); i += 2) {
      chosen.add(list.get(i));
    }
    return chosen;
  }
}
