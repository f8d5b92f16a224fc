package dev.widetrail.internal.text;

import com.google.common.collect.Lists;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds the one matrix in a text: as bare lines, as a bracket for each row, as one bracket around
 * all the rows, as a flat list, or as a structure such as {@code circ(...)}.
 */
final class MatrixFinder {

  private final Tables tables;
  private final List<Grid> matrices = new ArrayList<>();
  private final List<Grid> structures = new ArrayList<>();

  /** What is too small or too broken to count as a matrix, unless there is nothing else. */
  private final List<Grid> scraps = new ArrayList<>();

  private MatrixFinder(Tables tables) {
    this.tables = tables;
  }

  static Grid find(List<Token> tokens, boolean mayBeBits, Consumer<String> warnings) {
    Group text = Group.parse(tokens);
    Optional<Grid> indexed = Assignments.matrix(tokens);
    if (indexed.isPresent()) {
      return indexed.get();
    }
    MatrixFinder finder = new MatrixFinder(new Tables(tokens, mayBeBits));
    finder.search(text);
    List<List<Token>> lines = text.rows(false);
    Grid bare = finder.tables.grid(lines);
    if (bare.rows().size() > 1 && (bare.isSquare() || finder.matrices.isEmpty())) {
      finder.offer(bare);
    } else if (bare.rows().size() == 1 && (lines.size() == 1 || !bare.isSquare())) {
      finder.scraps.add(bare);
    }
    Grid grid = finder.choose(tokens);
    if (grid.structure().isPresent()) {
      return inItsDialect(grid, tokens, warnings);
    }
    Optional<Grid> masks = finder.tables.masks(grid.entries());
    masks.ifPresent(
        rows ->
            warnings.accept(
                rows.first()
                    .remark(
                        "the %s numbers are read as the rows of a binary matrix, with bit 0 in the first column; if they are elements, give --field",
                        rows.rows().size())));
    return masks.orElse(grid);
  }

  /** SciPy's functions have our names for other matrices. */
  private static Grid inItsDialect(Grid grid, List<Token> tokens, Consumer<String> warnings) {
    List<String> words = tokens.stream().map(Spelling::fold).toList();
    Token first = grid.first();
    boolean circulant = grid.structure().equals(Optional.of(Structure.CIRCULANT));
    if (words.stream()
            .anyMatch(word -> word.matches("scipy.*|.*linalg\\.(?:circulant|hadamard|companion)"))
        && words.stream().noneMatch(word -> word.matches("circ|had|serial|matrix\\.circulant"))) {
      if (!circulant) {
        throw first.refuse("SciPy gives this name to another matrix; write out the rows");
      }
      warnings.accept(
          first.remark(
              "SciPy's circulant takes the first column, and is read so; circ(...) takes the first row"));
      return new Grid(grid.rows(), Optional.of(Structure.CIRCULANT_BY_COLUMN), List.of());
    }
    int name = first.index() - 3;
    if (circulant && name >= 0 && words.get(name).matches("(?!matrix\\.)(?:.*\\.)?circulant")) {
      warnings.accept(
          first.remark(
              "circulant is read from its first row, but SciPy's takes the first column; write circ(...), with --transpose for a column"));
    }
    return grid;
  }

  private Grid choose(List<Token> tokens) {
    // Beside a matrix that is written out, circ(...) is only its title.
    List<Grid> finds = matrices.isEmpty() ? structures : matrices;
    if (finds.size() > 1) {
      int line = finds.get(0).first().line();
      throw finds
          .get(1)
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
    Grid grid = finds.isEmpty() ? largestScrap(tokens) : finds.get(0);
    for (Grid title : matrices.isEmpty() ? List.<Grid>of() : structures) {
      if (digits(title.rows().get(0)).equals(digits(grid.rows().get(0)))) {
        grid = grid.taking(title.entries());
      }
    }
    return grid;
  }

  private static List<String> digits(List<Token> row) {
    return row.stream().map(token -> Spelling.fold(token).replaceFirst("^(?:0x)?0*", "")).toList();
  }

  private Grid largestScrap(List<Token> tokens) {
    Grid largest = Collections.max(scraps, Comparator.comparingInt(MatrixFinder::size));
    Token first = largest.first();
    if (size(largest) == 1 && tokens.stream().filter(t -> t.is(Kind.ITEM)).count() > 1) {
      throw first.refuse(
          "there is no matrix in the text, only the single entry %s", first.quoted());
    }
    return largest;
  }

  private static int size(Grid grid) {
    return grid.rows().stream().mapToInt(List::size).sum();
  }

  private void offer(Grid grid) {
    if (!grid.rows().isEmpty()) {
      boolean matrix = grid.rows().size() > 1 && grid.typicalRow().size() > 1;
      (matrix ? matrices : scraps).add(grid);
    }
  }

  private void search(Group parent) {
    boolean top = parent.bracket().isEmpty();
    Map<String, List<Integer>> lists = new LinkedHashMap<>();
    for (int i = 0; i < parent.children().size(); i++) {
      if (!(parent.children().get(i) instanceof Group written)) {
        continue;
      }
      Group group = written.unwrapped();
      Optional<Structure> structure = Structure.named(group.name());
      if (!group.isLeaf()) {
        search(group);
      } else if (structure.isPresent() && !group.items().isEmpty()) {
        structures.add(new Grid(List.of(contents(group)), structure, List.of()));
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
        offerRows(top, groups, numbers);
      } else {

        groups.forEach(group -> offer(whole(group, numbers)));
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

  private void offerRows(boolean top, List<Group> groups, List<Token> loose) {
    List<List<Token>> rows = groups.stream().map(MatrixFinder::contents).toList();
    if (top) {
      // A citation such as [12] is no row.
      List<List<Token>> longer = rows.stream().filter(row -> row.size() > 1).toList();
      offer(new Grid(new Grid(longer).isSquare() ? longer : rows));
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
      offer(new Grid(rows));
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
}
