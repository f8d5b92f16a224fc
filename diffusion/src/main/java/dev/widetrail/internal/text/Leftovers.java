package dev.widetrail.internal.text;

import com.google.common.primitives.Ints;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Answers for every token that a finder did not take. It is a wrapper known to be harmless, or it
 * gets a message: a refusal if it would change the data, and a warning if it might.
 */
final class Leftovers {
  private static final Pattern OPERATOR = Pattern.compile("^[-/.~]|[-/]$|[+*^@⊗∘†]");
  private static final Pattern CHANGES =
      Pattern.compile(
          "(?:.*[._])?(?:t|inv|inverse|invert|c?transposed?|reverse?d?|flip\\w*|rot90|roll|sorted"
              + "|reshape|cbind|column|power|kron|diag|toeplitz|hankel|companion)(?:_.*)?");
  private static final Pattern CONTAINER =
      Pattern.compile(
          "(?!.*from_vec).*(?:matri|array|list|vec|tuple|byte|box|table|field|tensor|int|char|hex|perm|dict|map).*"
              + "|(?:.*\\.)?(?:mat|gf\\w*|[cfkms]|ms|of|new|from|seq|u[0-9]+|freeze|return|in|rbind|!)");
  private static final Pattern CONVERSION =
      Pattern.compile(
          "\\.(?:reshape|astype|view|copy|to_?(?:list|vec)|into|unwrap|change_ring)|\\*one");
  private static final Pattern HARMLESS_KEY =
      Pattern.compile(
          "dtype|datatype|storage|attributes|ring|base_ring|field|modulus|names?|sparse|copy"
              + "|immutable|n?rows|n?cols");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "new|vec!|match|switch|case|when|return|break|begin|end|" + Group.CAST.pattern());
  private static final Pattern POWER = Pattern.compile("\\p{L}[+^].*");
  private static final Pattern NUMBERED =
      Pattern.compile("table|tab|figure|fig|eq|equation|example|matrix|row|page|s-?box");

  private static final String UNUSED = "stands beside the entries, and is not used";
  private static final String UNKNOWN =
      "is not known, and is taken to leave the entries as they are";

  private final List<Token> tokens;
  private final Set<String> figures;
  private final Consumer<String> warnings;
  private final BitSet taken = new BitSet();

  private final int[] takenBefore;

  /** For each token, the bracket that it stands in, or -1. */
  private final int[] parent;

  /** For an opening bracket the one that closes it, and for any other token itself. */
  private final int[] end;

  /** Braces that hold statements or keys, and not a list. */
  private final BitSet blocks = new BitSet();

  /** The data, with the brackets around it. */
  private int from;

  private int to;
  private String name = "";
  private int lastRow = -1;
  private boolean warned;

  private Leftovers(List<Token> tokens, Set<String> figures, Consumer<String> warnings) {
    this.tokens = tokens;
    this.figures = figures;
    this.warnings = warnings;
    this.parent = new int[tokens.size()];
    this.end = new int[tokens.size()];
    this.takenBefore = new int[tokens.size() + 1];
  }

  /** The {@code figures} are numbers that only restate something, such as the size. */
  static void check(
      List<Token> tokens, List<Token> taken, Set<String> figures, Consumer<String> warnings) {
    Leftovers leftovers = new Leftovers(tokens, figures, warnings);
    taken.forEach(token -> leftovers.taken.set(token.index()));
    leftovers.matchBrackets();
    for (int start = 0; start < tokens.size(); ) {
      start = leftovers.statement(start) + 1;
    }
  }

  private void matchBrackets() {
    int first = taken.nextSetBit(0);
    int last = taken.length() - 1;
    for (int i = 0, open = -1; i < tokens.size(); i++) {
      parent[i] = open;
      end[i] = i;
      takenBefore[i + 1] = takenBefore[i] + (taken.get(i) ? 1 : 0);
      if (is(i, Kind.OPEN)) {
        open = i;
      } else if (is(i, Kind.CLOSE) && open >= 0) {
        end[open] = i;
        open = parent[open];
      } else if ((is(i, Kind.LABEL) || is(i, Kind.SEMICOLON))
          && text(open).equals("{")
          && (i < first || i > last)) {
        blocks.set(open);
      }
    }
    from = first;
    to = last;
    while (isList(parent[from])) {
      from = parent[from];
    }
    for (int open = parent[last]; isList(open); open = parent[open]) {
      to = end[open];
    }
  }

  /** Checks a line, or as many as its brackets span, and returns where it ends. */
  private int statement(int start) {
    int stop = start;
    int body = start;
    boolean code = false;
    for (; stop < tokens.size(); stop = (isList(stop) ? end[stop] : stop) + 1) {
      boolean product = stop > to && text(stop - 1).equals("*") && is(stop + 1, Kind.OPEN);
      if (text(stop).isEmpty() && !product && (code || !is(stop, Kind.SEMICOLON))) {
        break;
      }
      code |= !is(stop, Kind.ITEM) && !is(stop, Kind.SEMICOLON);
      if (is(stop, Kind.LABEL) && takenBefore[stop] == takenBefore[start]) {
        body = stop + 1;
      }
    }
    if (stop <= from || start > to || !(code || takenBefore[stop] > takenBefore[start])) {
      apart(start, body, stop);
      return stop;
    }
    apart(start, body, body);
    if (start <= from) {
      declaration(start, body);
    }
    rowLabel(start, body);
    for (int i = body; i < stop; i++) {
      if (i > to && !isList(parent[i]) && startsAnother(i)) {
        int rest = isVector(i) ? end[vectorAt(i)] : i;
        apart(rest, rest, stop);
        break;
      } else if (is(i, Kind.ITEM) && !taken.get(i)) {
        i = beside(i);
      }
    }
    return stop;
  }

  /** Whether another key, a sentence or the vector that a matrix acts on starts after the data. */
  private boolean startsAnother(int i) {
    return is(i, Kind.LABEL)
        || (is(i + 1, Kind.LABEL) && text(i).matches("[\\w.]+"))
        || text(i).matches("in|∈|over|is|where|with|pmod.*")
        || isVector(i);
  }

  /** Notes the data's name, and holds it to the sizes in {@code M[4][4]} or {@code [u8; 16]}. */
  private void declaration(int start, int stop) {
    for (int i = start; i < stop && text(stop - 1).equals("="); i++) {
      if (is(i, Kind.ITEM) && !isList(parent[i])) {
        name = tokens.get(i).text();
      } else if (text(i).matches("[0-9]+")
          && text(i + 1).equals("]")
          && (is(i - 1, Kind.OPEN) || is(i - 1, Kind.SEMICOLON))
          && is(from, Kind.OPEN)
          && parent[taken.length() - 1] >= from
          && end[from] == to
          && !figures.contains(text(i))) {
        warn(i, "is declared as a size, but the entries do not make it");
      }
    }
  }

  /** Rows are read in the order of the text, whatever their labels say. */
  private void rowLabel(int start, int stop) {
    for (int i = start; i < stop && end[from] < to; i++) {
      Integer number = Ints.tryParse(text(i));
      if (text(i).matches("col(?:umn)?_?[0-9]*")
          || (number != null && i == stop - 2 && number <= lastRow)) {
        warn(i, "labels what is read as the next row");
      }
      lastRow = number != null && i == stop - 2 ? number : lastRow;
    }
  }

  /** Checks an item in the data's own statement, and returns the last token that it covers. */
  private int beside(int i) {
    String text = text(i);
    String bracket = isList(parent[i]) ? text(parent[i]) : "";
    boolean listed = bracket.equals("[") || bracket.equals("{");
    boolean call = is(i + 1, Kind.OPEN) && tokens.get(i + 1).attached();
    if (is(i + 1, Kind.LABEL) && !isNumber(i)) {
      return bracket.equals("(") && !holdsData(i + 2) && !holdsData(i + 3) ? keyword(i) : i;
    } else if (CONVERSION.matcher(text).matches()) {
      return call && !text.equals(".reshape") ? end[i + 1] : i;
    } else if (call && text.equals("*mod") && text(i + 2).equals("1")) {
      // PARI and GAP put a matrix into a field by multiplying it by one.
      return end[i + 1];
    } else if (call && text.equals("*z") && text(end[i + 1] + 1).equals("^0")) {
      return end[i + 1] + 1;
    } else if ((text.equals("-") && isBullet(i))
        || isArgumentOfName(i)
        || (text.startsWith("/0x") && is(i - 1, Kind.CLOSE) && i - 1 != to)) {
      return i;
    } else if (i > to && text.matches("[*@](?:(?:vec)?[vx]|state)")) {
      warn(i, "is taken for the vector that the matrix acts on");
    } else if (OPERATOR.matcher(text).find() && !figures.contains(text)) {
      boolean doubtful =
          text.startsWith(".") ? !CHANGES.matcher(text).matches() : text.matches("\\p{L}{3,}-");
      if (listed || (touchesData(i) && !doubtful)) {
        throw changes(i);
      }
      warn(i, "may change the entries, but is not carried out");
    } else if (isNumber(i)) {
      number(i, bracket);
    } else if (call && holdsData(i + 1)) {
      function(i);
    } else if (call && !listed) {
      // Such as the field among the arguments, or a type.
      if (bracket.isEmpty()
          && !CONTAINER.matcher(text).matches()
          && !Group.isConversion(text)
          && !isStructure(i)) {
        warn(i, UNUSED);
      }
      return end[i + 1];
    } else if (text.matches("left|anti|back") && isStructure(i + 1)) {
      throw changes(i);
    } else if (listed
        ? !KEYWORD.matcher(text).matches() && !isStructure(i) && !text(i + 1).equals("{")
        : mayChange(i) || (i > to && CHANGES.matcher(text).matches())) {
      warn(i, UNUSED);
    }
    return i;
  }

  /** Checks a function that is applied to the data, or to a part of it. */
  private void function(int i) {
    String text = text(i);
    if (isStructure(i)) {
      return;
    } else if (CHANGES.matcher(text).matches()) {
      throw changes(i);
    }
    boolean declares = text(i + 1).equals("{") || taken.get(end[i + 1] + 1);
    if (!declares && !CONTAINER.matcher(text).matches() && !Group.isConversion(text)) {
      warn(i, UNKNOWN);
    }
  }

  private boolean touchesData(int i) {
    return (is(i - 1, Kind.CLOSE) && holdsData(parent[i - 1]))
        || holdsData(i + 1)
        || (!is(i + 1, Kind.LINE_END) && holdsData(i + 2));
  }

  /** Whether a word stands where a factor would, and is spelled like one. */
  private boolean mayChange(int i) {
    boolean touches =
        (i == from - 1 && is(from, Kind.OPEN) && !text(from).equals("{"))
            || (i == to + 1 && is(to, Kind.CLOSE))
            || (i == from - 2 && isStructure(i + 1));
    if (touches && Plain.GREEK.containsValue(text(i)) && !is(i - 1, Kind.ITEM)) {
      throw changes(i);
    }
    return touches
        && (tokens.get(i).text().matches(i > to ? "[A-Za-z]" : "[a-z]")
            || text(i).matches("xor|plus|times"));
  }

  private void number(int i, String bracket) {
    boolean alone = parent[i] == i - 1 && is(i + 1, Kind.CLOSE);
    boolean equation = alone && bracket.equals("(") && !isList(parent[i - 1]);
    boolean argument = bracket.equals("(") && !taken.get(i - 1) && isCall(parent[i]);
    if (equation && i + 2 == from && is(i - 2, Kind.LABEL)) {
      throw changes(i);
    } else if (equation
        || NUMBERED.matcher(text(i - 1)).matches()
        || (figures.contains(text(i))
            && (argument || (alone && i < from) || isWord(i - 1) || text(i + 1).equals("x")))) {
      return;
    } else if (i == from - 1
        || i == to + 1
        || (i == from - 2 && isStructure(i + 1) && is(i - 1, Kind.LABEL))) {
      throw changes(i);
    }
    warn(i, UNUSED);
  }

  /** Checks an argument such as {@code dtype=uint8}, and returns where its value ends. */
  private int keyword(int i) {
    String value = text(i + 2);
    boolean harmless =
        switch (text(i)) {
          case "scan" -> value.equals("rows");
          case "byrow", "big_endian" -> value.equals("true");
          case "fill" -> value.equals("0");
          case "shape" -> is(i + 2, Kind.OPEN) && !isWord(i + 3);
          case "order" -> !value.equals("f") || holdsData(parent[i]);
          default -> HARMLESS_KEY.matcher(text(i)).matches();
        };
    if (!harmless && text(i).matches("scan|byrow|fill|shape|order|transposed?")) {
      throw changes(tokens.get(i).withText(text(i) + "=" + value));
    } else if (!harmless) {
      warn(i, UNKNOWN);
    }
    int last = is(i + 3, Kind.OPEN) && tokens.get(i + 3).attached() ? i + 3 : i + 2;
    return last < tokens.size() ? end[last] : i;
  }

  /** Checks a caption, a declaration or other code, whose label ends at {@code body}. */
  private void apart(int start, int body, int stop) {
    List<Integer> items = new ArrayList<>();
    int run = 0;
    int numbers = 0;
    for (int i = start; i < stop; i++) {
      if (is(i, Kind.ITEM) && !taken.get(i)) {
        run = Spelling.isNumber(text(i)) || POWER.matcher(text(i)).matches() ? run + 1 : 0;
        numbers += isNumber(i) ? 1 : 0;
        boolean sizes = run == 3 && figures.contains(text(i)) && (i < body || isWord(i - 2));
        boolean row = run > 2 && (isNumber(i) || isNumber(i - 1) || run > 4);
        if ((row && !sizes) || numbers > 8) {
          warn(i, "is one of several numbers outside the entries, which are not used");
        } else if (i >= body && isNumberBetweenRows(i)) {
          warn(i, "stands between the rows, and is not used");
        } else if (start > to && changesName(i, start, body)) {
          warn(i, "may change the entries after they are given, which is not carried out");
        }
        if (i >= body) {
          items.add(i);
        }
      } else if (is(i, Kind.LABEL)) {
        run = 0;
      }
    }
    if (items.isEmpty()
        || (items.size() > 1 && items.stream().allMatch(i -> text(i).equals("-")))) {
      return;
    }
    checkNeighbour(start, body, stop, items);
    int first = items.get(0);
    boolean declared =
        body > start
            && (items.size() == 1 || items.stream().allMatch(i -> figures.contains(text(i))));
    if (!declared
        && items.stream().noneMatch(this::isWord)
        && !(items.size() == 1 && text(first - 1).equals("("))
        && !text(first).matches("[0-9]+[*x][0-9]+")) {
      warn(first, "stands apart from the entries, and is not used");
    }
  }

  private boolean isNumberBetweenRows(int i) {
    return from < i
        && i < to
        && text(i).matches("-?[0-9].*")
        && Spelling.isNumber(text(i))
        && !NUMBERED.matcher(text(i - 1)).matches();
  }

  /** The line below the data may go on with an operator, and the line above may end in one. */
  private void checkNeighbour(int start, int body, int stop, List<Integer> items) {
    int first = items.get(0);
    int last = items.get(items.size() - 1);
    if (first > to && first <= to + 3 && body == start && !is(to + 1, Kind.SEMICOLON)) {
      String text = text(first);
      boolean markdown =
          text.matches("[-*^]\\p{L}++(?:[*^]\\p{L}*)?")
              && (text.length() > 3 || items.size() > 1)
              && !is(first + 1, Kind.OPEN);
      boolean pageNumber = last == first + 1 && text(last).equals("-");
      if (text.startsWith(".")
          ? CHANGES.matcher(text).matches()
          : !markdown && !pageNumber && text.matches("[-+*^@/⊗].*")) {
        throw changes(first);
      }
    } else if (last < from && last >= from - 4 && !is(stop, Kind.SEMICOLON)) {
      if (text(last).matches("(?!\\*?\\p{L}{3}|c\\+\\+).{0,12}[+*@⊗]|-")
          || isFactor(start, items)) {
        throw changes(last);
      }
    }
  }

  /** LaTeX's line ends mean nothing, so a factor may stand on the line above its matrix. */
  private boolean isFactor(int start, List<Integer> items) {
    int only = items.get(0);
    return items.size() == 1
        && (text(from).charAt(0) == Plain.BEGIN || text(from + 1).equals("" + Plain.BEGIN))
        && text(only).matches("[-/0-9α-ω].*|\\p{L}[+^].*")
        && (only == start || (only == start + 2 && tokens.get(start).text().matches("[A-Z].*")));
  }

  /** Whether a later statement assigns to the data, or computes with it. */
  private boolean changesName(int i, int start, int body) {
    String text = tokens.get(i).text();
    if (name.isEmpty() || !text.contains(name)) {
      return false;
    } else if (text.equals(name)) {
      return (i == start && body > start && text(body - 1).equals("="))
          || CHANGES.matcher(text(i - 2)).matches();
    }
    return text.startsWith(name + ".")
        ? CHANGES.matcher(text(i)).matches()
        : text.matches("(?:.*[-+*~])?" + Pattern.quote(name) + "(?:[+*^].*)?");
  }

  /** Whether a column of symbols, which the matrix acts on, starts here. */
  private boolean isVector(int i) {
    int open = vectorAt(i);
    if (!is(open, Kind.OPEN)
        || !isList(open)
        || (tokens.get(open).attached() && isWord(open - 1))) {
      return false;
    }
    List<Token> items =
        tokens.subList(open, end[open]).stream().filter(token -> token.is(Kind.ITEM)).toList();
    return items.size() > 1 && items.stream().allMatch(t -> t.text().matches("[\\p{L}_][^+^]*"));
  }

  private int vectorAt(int i) {
    return !text(i).equals("*") ? i : is(i + 1, Kind.LINE_END) ? i + 2 : i + 1;
  }

  /** Whether a dash starts one of several rows, as in YAML. */
  private boolean isBullet(int i) {
    return text(i - 1).isEmpty()
        && end[from] < to
        && text(from - 1).equals("-")
        && is(to, Kind.CLOSE)
        && text(parent[to] - 1).equals("-");
  }

  /** As the x of {@code S[x]}. */
  private boolean isArgumentOfName(int i) {
    return text(i).matches("\\p{L}")
        && parent[i] == i - 1
        && is(i + 1, Kind.CLOSE)
        && is(i - 2, Kind.ITEM)
        && !isNumber(i - 2);
  }

  private boolean isStructure(int i) {
    return Structure.named(text(i).substring(text(i).lastIndexOf('.') + 1)).isPresent();
  }

  private boolean isCall(int open) {
    return isWord(open - 1) || is(open - 1, Kind.CLOSE);
  }

  private boolean isList(int open) {
    return open >= 0 && open < end.length && end[open] > open && !blocks.get(open);
  }

  private boolean holdsData(int open) {
    return isList(open) && takenBefore[end[open]] > takenBefore[open];
  }

  /** A word that is spelled in hex digits alone, such as "a", is no number here. */
  private boolean isNumber(int i) {
    String text = text(i);
    return !text.isEmpty()
        && Character.isDigit(text.charAt(0))
        && (Spelling.isNumber(text) || text.matches("[-+*^/.0-9]+"));
  }

  private boolean isWord(int i) {
    return is(i, Kind.ITEM) && !isNumber(i) && !text(i).matches("[-+*/^](?:[0-9]*|.)");
  }

  private boolean is(int i, Kind kind) {
    return i >= 0 && i < tokens.size() && tokens.get(i).is(kind);
  }

  private String text(int i) {
    return i >= 0 && i < tokens.size() ? Spelling.fold(tokens.get(i)) : "";
  }

  /** One warning is enough to send the user back to the text. */
  private void warn(int i, String what) {
    if (!warned) {
      warnings.accept(tokens.get(i).remark("%s %s", tokens.get(i).quoted(), what));
    }
    warned = true;
  }

  private IllegalArgumentException changes(int i) {
    return changes(tokens.get(i));
  }

  private static IllegalArgumentException changes(Token token) {
    return token.refuse(
        "%s changes the matrix or table, and is not carried out; give the entries alone (a matrix takes --transpose and --power)",
        token.quoted());
  }
}
