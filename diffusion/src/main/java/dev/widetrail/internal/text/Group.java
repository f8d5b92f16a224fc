package dev.widetrail.internal.text;

import com.google.common.base.CharMatcher;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A pair of brackets and what is between them. The whole text is a group too, with no bracket.
 *
 * @param name in lower case, the function that it follows, as in {@code circ(}; or empty
 */
record Group(String bracket, String name, int line, List<Element> children) implements Element {
  static final int MAX_DEPTH = 64;

  private static final String OPENING = "([{" + Plain.BEGIN;
  private static final String CLOSING = ")]}" + Plain.END;
  static final Pattern CAST =
      Pattern.compile("byte|char|short|int|long|unsigned|u(?:int)?[0-9]+(?:_t)?");

  /** Functions that only make an element of a number. */
  private static final Pattern CONVERSION =
      Pattern.compile(
          "(?:[\\w<>]++\\.)*+(?:[fkr]|f[pqre][0-9]*|zz|gf\\w*|field|felt|\\w*elem(?:ent)?|scalar|integer|bigint|wrapping|montfp|uint[0-9]+_c"
              + "|new(?:int)?|valueof|from(?:_canonical)?(?:_(?:[ui][0-9]+|int|integer|str))?|_?fetch_int|"
              + CAST.pattern()
              + ")!?");

  static Group parse(List<Token> tokens) {
    Deque<Group> open = new ArrayDeque<>();
    Group current = new Group("", "", 1, new ArrayList<>());
    for (Token token : tokens) {
      if (token.is(Kind.OPEN)) {
        if (open.size() == MAX_DEPTH) {
          throw token.refuse("brackets are nested deeper than the limit, %s levels", MAX_DEPTH);
        }
        open.push(current);
        current = new Group(token.text(), current.nameFor(token), token.line(), new ArrayList<>());
      } else if (!token.is(Kind.CLOSE)) {
        current.children.add(token);
      } else if (open.isEmpty()) {
        // As in a title's "1)": what comes before it is a label.
        current.children.add(
            new Token(
                token.text().equals(")") ? Kind.LABEL : Kind.ROW_END,
                token.text(),
                token.line(),
                false,
                token.index()));
      } else if (OPENING.indexOf(current.bracket) != CLOSING.indexOf(token.text())) {
        throw token.refuse(
            "%s does not close the %s of line %s",
            show(token.text()), show(current.bracket), current.line);
      } else {
        Group closed = current;
        current = open.pop();
        current.add(closed);
      }
    }
    while (!open.isEmpty() && current.isRemark()) {
      open.element().children.addAll(current.children);
      current = open.pop();
    }
    if (!open.isEmpty()) {
      throw current.refuse("%s is never closed; is the text cut short?", show(current.bracket));
    }
    return current;
  }

  /** Whether it opens like a remark in a title, which nobody has to close. */
  private boolean isRemark() {
    return bracket.equals("(")
        && name.isEmpty()
        && !children.isEmpty()
        && children.get(0) instanceof Token first
        && first.text().matches("\\p{L}{3,}+");
  }

  private static String show(String bracket) {
    return switch (bracket.charAt(0)) {
      case Plain.BEGIN -> "\\begin";
      case Plain.END -> "\\end";
      default -> "'" + bracket + "'";
    };
  }

  private String nameFor(Token opening) {
    if (children.isEmpty()
        || !(children.get(children.size() - 1) instanceof Token last && last.is(Kind.ITEM))) {
      return "";
    }
    String word = Spelling.fold(last);
    String name = word.substring(CharMatcher.anyOf(".+*").lastIndexIn(word) + 1);
    boolean call =
        opening.attached()
            && !opening.text().equals("{")
            && (Character.isLetterOrDigit(word.charAt(word.length() - 1))
                || (word.endsWith("!") && opening.text().equals("(")));
    return call || Structure.named(name).isPresent() ? name : "";
  }

  /** Adds a group, or just its entry if the brackets only wrap one, as in {@code F(2)}. */
  private void add(Group group) {
    List<Element> inner = group.children;
    boolean single = inner.size() == 1 && inner.get(0) instanceof Token t && t.is(Kind.ITEM);
    boolean subscript = group.bracket.equals("[") && (single || inner.isEmpty()) && endsInWord();
    if ((subscript && (!group.name.isEmpty() || !bracket.equals("["))) || group.isRustType()) {
      return;
    }
    if (!single || !group.bracket.equals("(")) {
      children.add(group);
      return;
    }
    Token item = (Token) inner.get(0);
    if (!group.name.isEmpty()) {
      int last = children.size() - 1;
      Token function = (Token) children.get(last);
      if (!bracket.isEmpty() && isConversion(Spelling.fold(function))) {
        children.set(last, item);
        if (last > 0 && children.get(last - 1) instanceof Token word && word.text().equals("new")) {
          children.remove(last - 1);
        }
      } else if (bracket.equals("[") && Character.isDigit(item.text().charAt(0))) {
        // As one entry, it is named in the refusal.
        children.set(last, function.withText(function.text() + "(" + item.text() + ")"));
      } else {
        children.add(group);
      }
    } else if (!CAST.matcher(item.text()).matches()
        && !(bracket.isEmpty() && item.text().matches("[0-9.]+"))) {
      // What is left out is a cast, or the number of an equation.
      children.add(item);
    }
  }

  static boolean isConversion(String function) {
    return CONVERSION.matcher(function).matches();
  }

  /** Whether it is {@code [u8; 16]}, or what that leaves of {@code [[u8; 4]; 4]}. */
  private boolean isRustType() {
    int size = children.size();
    return bracket.equals("[")
        && size >= 2
        && size <= 3
        && children.get(size - 2) instanceof Token semicolon
        && semicolon.is(Kind.SEMICOLON)
        && (size == 2
            || (children.get(0) instanceof Token type && type.text().matches("\\p{L}[\\w.<>]*")));
  }

  private boolean endsInWord() {
    return !children.isEmpty()
        && children.get(children.size() - 1) instanceof Token last
        && last.is(Kind.ITEM);
  }

  /** Whether it holds no further brackets. */
  boolean isLeaf() {
    return children.stream().noneMatch(Group.class::isInstance);
  }

  /** The items that it holds directly. */
  List<Token> items() {
    List<Token> items = new ArrayList<>();
    for (Element child : children) {
      if (child instanceof Token token && token.is(Kind.ITEM)) {
        items.add(token);
      }
    }
    return items;
  }

  /** The list inside brackets that only wrap it, as in {@code vector([1, 2])}; else itself. */
  Group unwrapped() {
    List<Element> content =
        children.stream()
            .filter(node -> !(node instanceof Token token && token.text().isEmpty()))
            .limit(2)
            .toList();
    if (content.size() == 1 && content.get(0) instanceof Group only && only.isLeaf()) {
      return new Group(
          only.bracket, only.name.isEmpty() ? name : only.name, only.line, only.children);
    }
    return this;
  }

  /**
   * The rows among its own tokens. In brackets, a line that ends in a comma goes on in the next if
   * {@code wraps} is set.
   */
  List<List<Token>> rows(boolean wraps) {
    return rows(wraps, token -> false);
  }

  /**
   * The same. A single item after a label is a declaration, as in {@code n = 4}, unless it is data.
   */
  List<List<Token>> rows(boolean wraps, Predicate<Token> isData) {
    boolean latex =
        !bracket.isEmpty()
            && children.stream().anyMatch(node -> node instanceof Token t && t.is(Kind.ROW_END));
    List<List<Token>> rows = new ArrayList<>();
    List<Token> line = new ArrayList<>();
    boolean labelled = false;
    for (Element child : children) {
      if (!(child instanceof Token token)) {
        continue;
      }
      if (token.is(Kind.LABEL) && bracket.isEmpty()) {
        // The bits before the arrow of a truth table are no label.
        if (labelled
            || line.size() < 2
            || !line.stream().allMatch(bit -> bit.text().equals("0") || bit.text().equals("1"))) {
          line.clear();
        }
        labelled = true;
      } else if (token.is(Kind.SEMICOLON) || (!token.text().isEmpty() && !token.is(Kind.ROW_END))) {
        line.add(token);
      } else if (token.is(Kind.ROW_END) || !(latex || (wraps && token.is(Kind.WRAP)))) {
        addLine(rows, line, labelled ? isData : any -> true);
        labelled = false;
      }
    }
    addLine(rows, line, labelled ? isData : any -> true);
    return rows;
  }

  /** Semicolons end rows, as in MATLAB, unless they stand between single entries, as in CSV. */
  private static void addLine(
      List<List<Token>> rows, List<Token> line, Predicate<Token> standsAlone) {
    List<List<Token>> parts = new ArrayList<>();
    List<Token> all = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= line.size(); i++) {
      if (i < line.size() && !line.get(i).is(Kind.SEMICOLON)) {
        all.add(line.get(i));
      } else if (all.size() > start) {
        parts.add(List.copyOf(all.subList(start, all.size())));
        start = all.size();
      }
    }
    line.clear();
    if (all.size() == 1 && !standsAlone.test(all.get(0))) {
      return;
    }
    if (2 * parts.stream().filter(part -> part.size() > 1).count() >= parts.size()) {
      rows.addAll(parts);
    } else {
      rows.add(all);
    }
  }
}
