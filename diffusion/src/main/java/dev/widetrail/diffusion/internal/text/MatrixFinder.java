package dev.widetrail.diffusion.internal.text;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.widetrail.diffusion.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the one matrix in a text: as bare lines, as a bracket for each row, as one bracket around
 * all the rows, as a flat list, or as a structure such as {@code circ(...)}.
 */
final class MatrixFinder {
  /** Functions that invert or transpose what they are given, or read it down the columns. */
  private static final ImmutableSet<String> REARRANGING =
      ImmutableSet.of(
          "transpose", "t", "inv", "inverse", "reshape", "cbind", "column_matrix", "matrix_power");

  private static final Pattern OPERATION =
      Pattern.compile("\\^.*|\\.(?:t|i|transpose|inverse|inv)|\\*[0-9]+");

  private static final Pattern FACTOR = Pattern.compile("-|[0-9α-ω].*\\*");

  /** A matrix in the text, and the operation that is written around it, if any. */
  private record Find(Grid grid, Optional<Token> operation) {}

  private final Tables tables;
  private final List<Find> matrices = new ArrayList<>();
  private final List<Find> structures = new ArrayList<>();

  /** What is too small or too broken to count as a matrix, unless there is nothing else. */
  private final List<Find> scraps = new ArrayList<>();

  private MatrixFinder(Tables tables) {
    this.tables = tables;
  }

  static Grid find(List<Token> tokens, boolean mayBeBits) {
    Group text = Group.parse(tokens);
    MatrixFinder finder = new MatrixFinder(new Tables(tokens, mayBeBits));
    finder.search(text, Optional.empty());
    List<List<Token>> lines = text.rows(false);
    Grid bare = finder.tables.grid(lines);
    if (bare.rows().size() > 1 && (bare.isSquare() || finder.matrices.isEmpty())) {
      finder.offer(bare, Optional.empty());
    } else if (bare.rows().size() == 1 && (lines.size() == 1 || !bare.isSquare())) {
      finder.scraps.add(new Find(bare, Optional.empty()));
    }
    return finder.choose(tokens);
  }

  private Grid choose(List<Token> tokens) {
    // Beside a matrix that is written out, circ(...) is only its title.
    List<Find> finds = matrices.isEmpty() ? structures : matrices;
    if (finds.size() > 1) {
      int line = finds.get(0).grid().first().line();
      throw finds
          .get(1)
          .grid()
          .first()
          .refuse("there is another matrix besides the one in line %s; keep one", line);
    }
    if (finds.isEmpty() && scraps.isEmpty()) {
      String hint = "give rows of entries, as in '[[2,3],[3,2]]', or 'circ(2,3,1,1)'";
      throw tokens.stream()
          .filter(token -> token.is(Kind.ITEM))
          .findFirst()
          .map(
              token ->
                  token.refuse(
                      "there is no matrix in the text that starts with %s; %s",
                      token.quoted(), hint))
          .orElseGet(() -> new IllegalArgumentException("there is no matrix in the text; " + hint));
    }
    Find find = finds.isEmpty() ? largestScrap(tokens) : finds.get(0);
    if (find.operation().isPresent()) {
      Token operation = find.operation().get();
      throw operation.refuse(
          "%s changes the matrix, and is not carried out; give the matrix alone, with --transpose or --power if need be",
          operation.quoted());
    }
    return find.grid();
  }

  private Find largestScrap(List<Token> tokens) {
    Find largest = scraps.get(0);
    for (Find scrap : scraps) {
      largest = size(scrap.grid()) > size(largest.grid()) ? scrap : largest;
    }
    Token first = largest.grid().first();
    if (size(largest.grid()) == 1 && tokens.stream().filter(t -> t.is(Kind.ITEM)).count() > 1) {
      throw first.refuse(
          "there is no matrix in the text, only the single entry %s", first.quoted());
    }
    return largest;
  }

  private static int size(Grid grid) {
    return grid.rows().stream().mapToInt(List::size).sum();
  }

  private void offer(Grid grid, Optional<Token> operation) {
    if (!grid.rows().isEmpty()) {
      boolean matrix = grid.rows().size() > 1 && grid.typicalRow().size() > 1;
      (matrix ? matrices : scraps).add(new Find(grid, operation));
    }
  }

  private void search(Group parent, Optional<Token> outer) {
    boolean top = parent.bracket().isEmpty();
    Map<String, List<Integer>> lists = new LinkedHashMap<>();
    for (int i = 0; i < parent.children().size(); i++) {
      if (!(parent.children().get(i) instanceof Group written)) {
        continue;
      }
      Group group = written.unwrapped();
      Optional<Structure> structure = Structure.named(group.name());
      if (!group.isLeaf()) {
        search(group, operation(parent, i, outer));
      } else if (structure.isPresent() && !group.items().isEmpty()) {
        Grid grid = new Grid(List.of(contents(group)), structure);
        structures.add(new Find(grid, operation(parent, i, outer)));
      } else if (!top || 2 * tables.entries(group.items()) >= Math.max(1, group.items().size())) {
        String kind = top && !group.name().isEmpty() ? "call " + i : group.name() + group.bracket();
        lists.computeIfAbsent(kind, k -> new ArrayList<>()).add(i);
      }
    }
    List<Token> numbers =
        top
            ? List.of()
            : parent.items().stream()
                .filter(item -> Character.isDigit(item.text().charAt(0)))
                .limit(2)
                .toList();
    for (List<Integer> alike : lists.values()) {
      List<Group> groups =
          alike.stream().map(i -> ((Group) parent.children().get(i)).unwrapped()).toList();
      if (groups.size() > 1 && groups.stream().allMatch(group -> isOneRow(group, top))) {
        offerRows(top, groups, numbers, operation(parent, alike.get(alike.size() - 1), outer));
      } else {

        for (int k = 0; k < groups.size(); k++) {
          offer(whole(groups.get(k), numbers), operation(parent, alike.get(k), outer));
        }
      }
    }
  }

  /** Inside an outer bracket, NumPy breaks long rows over lines. */
  private static boolean isOneRow(Group group, boolean top) {
    return top
        ? group.rows(true).size() == 1
        : group.children().stream().noneMatch(node -> node instanceof Token t && t.is(Kind.ROW_END))
            && !group.bracket().equals(String.valueOf(Plain.BEGIN));
  }

  private void offerRows(
      boolean top, List<Group> groups, List<Token> loose, Optional<Token> operation) {
    List<List<Token>> rows = groups.stream().map(MatrixFinder::contents).toList();
    if (top) {
      // A citation such as [12] is no row.
      List<List<Token>> longer = rows.stream().filter(row -> row.size() > 1).toList();
      offer(new Grid(new Grid(longer).isSquare() ? longer : rows), operation);
    } else if (rows.stream().anyMatch(row -> !row.isEmpty() && tables.entries(row) == row.size())) {
      for (Group group : groups) {
        if (contents(group).isEmpty()) {
          throw group.refuse("a row is empty");
        }
      }
      if (!loose.isEmpty()) {
        throw loose
            .get(0)
            .refuse("%s stands outside the brackets of the rows", loose.get(0).quoted());
      }
      offer(new Grid(rows), operation);
    }
  }

  private static List<Token> contents(Group leaf) {
    return leaf.rows(false).stream().flatMap(List::stream).toList();
  }

  /** One bracket around all the rows, or around a flat list, whose size may stand before it. */
  private Grid whole(Group leaf, List<Token> stated) {
    List<List<Token>> rows = leaf.rows(true);
    if (rows.size() != 1) {
      return tables.grid(rows);
    }
    List<Token> flat = rows.get(0);
    if (2 * tables.entries(flat) < flat.size()) {
      return new Grid(List.of());
    }
    List<List<Token>> lines = leaf.rows(false);
    int order = (int) Math.round(Math.sqrt(flat.size()));

    boolean sized =
        stated.isEmpty()
            ? order > 2
            : stated.stream().map(Token::text).allMatch(Integer.toString(order)::equals);
    // R's c(...) fills a matrix down the columns. As many lines as rows must be the rows.
    boolean byRows = !leaf.name().equals("c") && (lines.size() != order || isEvenlyWrapped(lines));
    return new Grid(
        sized && byRows && order * order == flat.size()
            ? Lists.partition(flat, order)
            : leaf.name().equals("c") ? rows : lines);
  }

  private static boolean isEvenlyWrapped(List<List<Token>> lines) {
    return lines.subList(0, lines.size() - 1).stream()
        .allMatch(line -> line.size() == lines.get(0).size());
  }

  /** A power, a transpose or a factor that is written around a child, or around its parent. */
  private static Optional<Token> operation(Group parent, int index, Optional<Token> outer) {
    List<Element> nodes = parent.children();
    Group group = (Group) nodes.get(index);
    if (REARRANGING.contains(group.name())) {
      return Optional.of(new Token(Kind.ITEM, group.name(), group.line(), false));
    }
    if (index + 1 < nodes.size()
        && nodes.get(index + 1) instanceof Token after
        && OPERATION.matcher(Spelling.fold(after)).matches()) {
      return Optional.of(after);
    }
    if (index > 0
        && nodes.get(index - 1) instanceof Token before
        && FACTOR.matcher(before.text()).matches()
        && !(before.text().equals("-") && parent.bracket().isEmpty() && group.isLeaf())) {
      return Optional.of(before);
    }
    return outer;
  }
}
