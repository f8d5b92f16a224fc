package dev.widetrail.internal.text;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.internal.text.Assignments.Pairs;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the one table in a text: as assignments, as lines, as a list, or as a list of lists. */
final class TableFinder {
  private static final Pattern ROW_NAME =
      Pattern.compile("(?:[0-9]+-)?\\p{L}[^+*^]*(?:\\^-1)?|[0-9a-f]?[-_*]");
  private static final Pattern RUN =
      Pattern.compile("(?:0x)?[0-9a-f_]{8,}+u?l{0,2}", Pattern.CASE_INSENSITIVE);
  private static final Pattern NO_COMMA_BETWEEN = Pattern.compile("\\w *+\\) *+\\( *+\\w");

  /**
   * A table, and the tokens that make it up.
   *
   * @param figures the numbers that may state its size
   * @param positional whether the entries come without their inputs
   */
  record Found(
      ImmutableIntArray table, List<Token> taken, Set<String> figures, boolean positional) {}

  /** Rows of numbers, within one kind of bracket each, or none; and the words that name them. */
  private record Block(List<List<Token>> rows, String bracket, List<Token> names) {
    List<Token> numbers() {
      return Layouts.flatten(rows);
    }
  }

  private final List<Block> blocks = new ArrayList<>();

  private TableFinder() {}

  static Found find(String plain, List<Token> tokens, Consumer<String> warnings) {
    Group text = Group.parse(tokens);
    Optional<Pairs> pairs = Assignments.pairs(tokens);
    if (pairs.isPresent()) {
      int[] table =
          Layouts.byInput(pairs.get().inputs(), pairs.get().outputs(), pairs.get().rest());
      return new Found(
          ImmutableIntArray.copyOf(table), pairs.get().taken(), figures(table.length, 1), false);
    }
    TableFinder finder = new TableFinder();
    finder.search(text);
    Block block = finder.choose();
    List<List<Token>> fixed = block.bracket().equals("(") ? fixedPoints(tokens, block) : List.of();
    List<List<Token>> rows = ImmutableList.copyOf(Iterables.concat(block.rows(), fixed));
    Layouts layouts = new Layouts(rows, warnings);
    int[] table;
    if (block.bracket().isEmpty()) {
      table = layouts.lines(tokens.subList(0, rows.get(rows.size() - 1).get(0).index()));
    } else if (block.bracket().equals("(")) {
      table = layouts.tuples(NO_COMMA_BETWEEN.matcher(plain).find(), plain.contains(","));
    } else {
      table = layouts.lists();
    }
    List<Token> taken = new ArrayList<>(Layouts.flatten(rows));
    taken.addAll(block.names());
    return new Found(
        ImmutableIntArray.copyOf(table),
        taken,
        figures(table.length, block.rows().size()),
        !layouts.hasInputs());
  }

  /** Cycles of one point. A number that is also in another cycle is that of an equation. */
  private static List<List<Token>> fixedPoints(List<Token> tokens, Block cycles) {
    Set<String> points = cycles.numbers().stream().map(Token::text).collect(toSet());
    List<List<Token>> fixed = new ArrayList<>();
    for (int i = 1; i < tokens.size() - 1; i++) {
      Token point = tokens.get(i);
      if (tokens.get(i - 1).text().equals("(")
          && tokens.get(i + 1).text().equals(")")
          && (i == 1 || !tokens.get(i - 2).is(Kind.ITEM))
          && point.is(Kind.ITEM)
          && numbers(List.of(point)) == 1
          && points.add(point.text())) {
        fixed.add(List.of(point));
      }
    }
    return fixed;
  }

  private static Set<String> figures(int size, int rows) {
    return IntStream.of(size, rows, size / rows, Integer.numberOfTrailingZeros(size))
        .filter(figure -> figure > 1)
        .mapToObj(Integer::toString)
        .collect(toSet());
  }

  private Block choose() {
    checkArgument(!blocks.isEmpty(), "holds no numbers that make a table");
    Comparator<Block> bySize = Comparator.comparingInt(TableFinder::size);
    Block largest = blocks.stream().max(bySize).orElseThrow();
    blocks.remove(largest);
    for (Block other : blocks) {
      if (size(other) >= Math.min(8, size(largest))) {
        throw other
            .numbers()
            .get(0)
            .refuse(
                "there is more than one table, here and in line %s; keep one",
                largest.numbers().get(0).line());
      }
    }
    return largest;
  }

  private static int size(Block block) {
    return block.numbers().stream().mapToInt(t -> isRun(t) ? t.text().length() : 1).sum();
  }

  private void search(Group parent) {
    if (parent.bracket().isEmpty() || parent.bracket().charAt(0) == Plain.BEGIN) {
      lines(parent);
    }
    List<List<Token>> rows = new ArrayList<>();
    String bracket = "";
    for (Element child : parent.children()) {
      if (child instanceof Token token && token.is(Kind.LABEL)) {
        offer(rows, bracket);
      } else if (child instanceof Group written) {
        Group group = written.unwrapped();
        List<Token> items = group.items();
        boolean list = items.size() > 1 || (items.size() == 1 && isRun(items.get(0)));
        if (!group.isLeaf() || group.bracket().charAt(0) == Plain.BEGIN) {
          search(group);
        } else if (list && 2 * numbers(items) > items.size() && !group.name().equals("reshape")) {
          if (!group.bracket().equals(bracket)) {
            offer(rows, bracket);
          }
          bracket = group.bracket();
          rows.add(items);
        }
      }
    }
    offer(rows, bracket);
  }

  private void offer(List<List<Token>> rows, String bracket) {
    if (!rows.isEmpty()) {
      blocks.add(new Block(List.copyOf(rows), bracket, List.of()));
      rows.clear();
    }
  }

  /** The lines that are mostly numbers, each without the words that lead it. */
  private void lines(Group group) {
    List<List<Token>> rows = new ArrayList<>();
    List<Token> names = new ArrayList<>();
    List<List<Token>> lines = group.rows(false, TableFinder::isRun);
    boolean twoColumns = lines.stream().filter(line -> line.size() == 2).count() > 4;
    for (List<Token> line : lines) {
      boolean run = isRun(line.get(line.size() - 1));
      int start = 0;
      while (start < line.size() - 1 && isName(line, start, run)) {
        start++;
      }
      List<Token> row = line.subList(start, line.size());
      // A row with a slip in it stays, so that the message can point at the slip.
      boolean slip =
          twoColumns && line.size() == 2 && Spelling.DIGITS.matchesAllOf(line.get(0).text());
      if (slip
          || 2 * numbers(line) > line.size()
          || numbers(line) > 7
          || (run && row.size() == 1)
          || (numbers(row) == row.size() && row.size() > 3)) {
        rows.add(row);
        names.addAll(line.subList(0, start));
      }
    }
    if (!rows.isEmpty()) {
      blocks.add(new Block(rows, "", names));
    }
  }

  /** Before a string of digits even a name such as ACE is no number, nor is the F of F(x). */
  private static boolean isName(List<Token> line, int at, boolean beforeRun) {
    Token word = line.get(at);
    boolean function =
        at == 0 && line.get(1).index() == word.index() + 4 && word.text().matches("[A-Fa-f]");
    return ROW_NAME.matcher(Spelling.fold(word)).matches()
        && (numbers(List.of(word)) == 0 || function || (beforeRun && !isRun(word)));
  }

  private static boolean isRun(Token token) {
    return RUN.matcher(token.text()).matches() && token.text().charAt(0) != '_';
  }

  private static long numbers(List<Token> items) {
    return items.stream().filter(t -> isRun(t) || Spelling.isNumber(Spelling.fold(t))).count();
  }
}
