package dev.widetrail.framework.script;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import dev.widetrail.framework.script.Expression.Range;
import dev.widetrail.framework.script.Expression.Selection;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one line of a script, by recursive descent. */
final class ScriptParser {
  private static final int MAX_LENGTH = 8000;
  private static final int MAX_DEPTH = 40;
  private static final int MAX_OPERATORS = 500;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*+(\\w++|<<<|>>>|<<|>>|\\|\\||\\^-1(?!\\d)|\\.\\.|[\\^=!<>]=|[-+*/%^&|~()\\[\\]{},=<>])");
  private static final Pattern NUMBER =
      Pattern.compile("0[xX]([\\p{XDigit}_]++)|0[bB]([01_]++)|(0|[1-9]\\d*+)");

  /** From the loosest to the tightest. */
  private static final List<Set<String>> OPERATORS =
      List.of(
          Set.of("or"),
          Set.of("and"),
          Set.of("==", "!=", "<", "<=", ">", ">="),
          Set.of("||"),
          Set.of("|"),
          Set.of("^"),
          Set.of("&"),
          Set.of("<<<", ">>>", "<<", ">>"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));

  static final Set<String> KEYWORDS = Set.of("if", "unless", "times", "by", "and", "or");
  private static final Expression ONE = scope -> Value.of(1);

  private final String text;
  private final Deque<String> tokens = new ArrayDeque<>();
  private final ImmutableSet.Builder<String> names = ImmutableSet.builder();
  private int depth;
  private int operators;

  private ScriptParser(String text) {
    checkArgument(text.length() <= MAX_LENGTH, "a line has %s characters at most", MAX_LENGTH);
    this.text = text;
    String plain =
        text.strip()
            .replace("⊕", "^")
            .replace("‖", "||")
            .replace("⋘", "<<<")
            .replace("⋙", ">>>")
            .replace("⁻¹", "^-1")
            .replace("←", "=");
    Matcher token = TOKEN.matcher(plain);
    for (int at = 0; at < plain.length(); at = token.end()) {
      if (!token.region(at, plain.length()).lookingAt()) {
        throw new IllegalArgumentException(
            "'%s' has no meaning here".formatted(plain.substring(at).strip().charAt(0)));
      }
      tokens.add(token.group(1));
    }
  }

  static Statement statement(String text) {
    return new ScriptParser(text).statement();
  }

  static Expression formula(String text) {
    ScriptParser parser = new ScriptParser(text);
    Expression formula = parser.expression();
    parser.expectEnd("an operator");
    return formula;
  }

  static boolean isName(String word) {
    return word.matches("[A-Za-z_]\\w*") && !KEYWORDS.contains(word);
  }

  private Statement statement() {
    String name = name();
    Statement.Action action;
    if (Set.of("[", "{", "=", "^=").contains(peek())) {
      Optional<Selection> selection = selection();
      boolean adds = take("^=");
      if (!adds) {
        expect("=");
      }
      action = new Statement.Assignment(selection, adds, expression());
    } else if (take("^-1")) {
      action = new Statement.Use(true, Optional.empty());
    } else if (Set.of("", "if", "unless").contains(peek())) {
      action = new Statement.Use(false, Optional.empty());
    } else {
      checkArgument(
          tokens.contains("times"),
          "a step is a part such as mix or mix^-1, an addition such as state ^= K, an assignment such as K = K <<< 3, or a procedure such as update 4 times");
      action = new Statement.Use(false, Optional.of(expression()));
      expect("times");
    }
    Expression condition = ONE;
    if (take("if")) {
      condition = expression();
    } else if (take("unless")) {
      Expression opposite = expression();
      condition = scope -> Value.of(!scope.holds(opposite));
    }
    expectEnd("an operator, 'if' or 'unless'");
    return new Statement(text, name, action, condition, names.build());
  }

  private Expression expression() {
    checkArgument(++depth <= MAX_DEPTH, "brackets are nested deeper than the limit, %s", MAX_DEPTH);
    Expression expression = binary(0);
    depth--;
    return expression;
  }

  private Expression binary(int level) {
    if (level == OPERATORS.size()) {
      return selected();
    }
    Expression all = binary(level + 1);
    while (OPERATORS.get(level).contains(peek())) {
      countOperator();
      String operator = tokens.remove();
      Expression left = all;
      Expression right = binary(level + 1);
      all = scope -> scope.operate(operator, left.evaluate(scope), right.evaluate(scope));
    }
    return all;
  }

  private void countOperator() {
    checkArgument(++operators <= MAX_OPERATORS, "a line has %s operators at most", MAX_OPERATORS);
  }

  private Expression selected() {
    if (take("~")) {
      countOperator();
      Expression operand = selected();
      return scope -> operand.evaluate(scope).not();
    }
    Expression all = primary();
    for (Optional<Selection> next = selection(); next.isPresent(); next = selection()) {
      countOperator();
      Expression whole = all;
      Selection selection = next.get();
      all =
          scope -> {
            Value value = whole.evaluate(scope);
            return value.select(scope.places(selection, value.width()));
          };
    }
    return all;
  }

  private Optional<Selection> selection() {
    boolean ofCells = take("{");
    if (!ofCells && !take("[")) {
      return Optional.empty();
    }
    List<Range> ranges = new ArrayList<>();
    do {
      Expression from = expression();
      ranges.add(
          take("..")
              ? new Range(from, expression(), take("by") ? expression() : ONE)
              : new Range(from, from, ONE));
    } while (take(","));
    expect(ofCells ? "}" : "]");
    return Optional.of(new Selection(ofCells, ranges));
  }

  private Expression primary() {
    if (take("(")) {
      Expression inner = expression();
      expect(")");
      return inner;
    }
    if (peek().matches("\\d.*")) {
      Value literal = literal(tokens.remove());
      return scope -> literal;
    }
    String name = name();
    boolean inverse = take("^-1");
    if (!inverse && !peek().equals("(")) {
      return scope -> scope.get(name);
    }
    expect("(");
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(expression());
    } while (take(","));
    expect(")");
    return scope ->
        scope.call(name, inverse, arguments.stream().map(each -> each.evaluate(scope)).toList());
  }

  /** Hex and binary numbers are as wide as their digits. */
  static Value literal(String word) {
    Matcher number = NUMBER.matcher(word);
    checkArgument(
        number.matches() && !word.matches("0.?_+"),
        "'%s' is not a number such as 12, 0x0c or 0b1100",
        Ascii.truncate(word, 40, "..."));
    if (number.group(3) != null) {
      return Value.of(new BigInteger(word));
    }
    int digitBits = number.group(1) != null ? 4 : 1;
    String digits = word.substring(2).replace("_", "");
    return Value.of(digits.length() * digitBits, new BigInteger(digits, 1 << digitBits));
  }

  private String name() {
    checkArgument(isName(peek()), "expected a name or a number, but found %s", found());
    names.add(peek());
    return tokens.remove();
  }

  private String peek() {
    return tokens.isEmpty() ? "" : tokens.element();
  }

  private boolean take(String token) {
    return peek().equals(token) && tokens.poll() != null;
  }

  private void expect(String token) {
    checkArgument(take(token), "expected '%s', but found %s", token, found());
  }

  private void expectEnd(String or) {
    checkArgument(tokens.isEmpty(), "expected %s or the end, but found %s", or, found());
  }

  private String found() {
    return tokens.isEmpty() ? "the end" : "'" + peek() + "'";
  }
}
