package dev.widetrail.internal.text;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds entries that come with their places: dictionaries, {@code case} statements and indexed
 * entries. The patterns run on the text's shape, which has one character for each token.
 */
final class Assignments {
  /** {@code 0: 12}, {@code S[0] = 12}, {@code 0: y = 12} or {@code case 0: return 12}. */
  private static final Pattern KEY_FIRST =
      Pattern.compile(
          "([nhD])\\)?=/?(?:[w(]/?){0,2}?(?:[wh]=)?([nh])(?!\\)?=)(?![nh](?!\\)?=))|(D)[^;/]{0,12}");

  /** VHDL's {@code 12 when 0}, {@code 12 when x = 0} and {@code else 12}. */
  private static final Pattern VALUE_FIRST = Pattern.compile("(n)W\\(?(?:[wh]=)?([nD])|(D)/?(n);");

  /** {@code (1, 2) = 3} or {@code M[0][1] = 3}. */
  private static final Pattern INDEXED = Pattern.compile("\\((n)(?:\\)\\()?(n)\\)=/?([nhw?])");

  /** Inputs and outputs, the output of {@code default} if any, and all the tokens that say so. */
  record Pairs(List<Token> inputs, List<Token> outputs, Optional<Token> rest, List<Token> taken) {}

  private Assignments() {}

  static Optional<Pairs> pairs(List<Token> tokens) {
    String shape = shape(tokens);
    boolean valueFirst = VALUE_FIRST.matcher(shape).results().skip(2).findAny().isPresent();
    List<MatchResult> found =
        (valueFirst ? VALUE_FIRST : KEY_FIRST).matcher(shape).results().toList();
    List<Token> inputs = new ArrayList<>();
    List<Token> outputs = new ArrayList<>();
    List<Token> taken = new ArrayList<>();
    Optional<Token> rest = Optional.empty();
    for (MatchResult match : found) {
      boolean unkeyed = match.start(3) >= 0;
      int key = match.start(unkeyed ? 3 : valueFirst ? 2 : 1);
      int value = match.start(!valueFirst ? 2 : unkeyed ? 4 : 1);
      if (shape.charAt(key) == 'D') {
        rest = value < 0 ? rest : Optional.of(tokens.get(value));
      } else if (shape.charAt(key) == 'h'
          && shape.charAt(value) == 'n'
          && isVariable(tokens, key, value)) {
        continue;
      } else {
        inputs.add(tokens.get(key));
        outputs.add(tokens.get(value));
      }
      taken.addAll(tokens.subList(match.start(), match.end()));
    }
    long keys = inputs.stream().filter(key -> shape.charAt(key.index()) == 'n').count();
    return keys > 1 && 8 * keys > shape.chars().filter(c -> c == 'n').count()
        ? Optional.of(new Pairs(inputs, outputs, rest, taken))
        : Optional.empty();
  }

  /** In {@code b = 4'h0}, b is no hex digit. */
  private static boolean isVariable(List<Token> tokens, int key, int value) {
    return tokens.get(key + 1).text().equals("=")
        && !Spelling.HEX_DIGITS.matchesAllOf(Spelling.fold(tokens.get(value)));
  }

  /** The matrix of indexed entries. Those left out are zero, if the order is stated before them. */
  static Optional<Grid> matrix(List<Token> tokens) {
    if (tokens.stream().filter(token -> token.is(Kind.LABEL)).count() < 2) {
      return Optional.empty();
    }
    String shape = shape(tokens);
    List<MatchResult> found = INDEXED.matcher(shape).results().toList();
    if (found.size() < 2 || 6L * found.size() < shape.chars().filter(c -> c == 'n').count()) {
      return Optional.empty();
    }
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (MatchResult match : found) {
      for (int group = 1; group <= 2; group++) {
        least = Math.min(least, index(tokens.get(match.start(group))));
        most = Math.max(most, index(tokens.get(match.start(group))));
      }
    }
    Token first = tokens.get(found.get(0).start(3));
    int size = shape.lastIndexOf('n', found.get(0).start());
    boolean stated = size >= 0 && shape.startsWith("(", size + 1);
    int base = Math.min(least, 1);
    int order = stated ? index(tokens.get(size)) : most + 1 - base;
    if (most - base >= order || (base == 1 && most < order)) {
      throw first.refuse("the indices run from %s to %s, but the order is %s", least, most, order);
    }
    Token[][] rows = new Token[order][order];
    List<Token> taken = new ArrayList<>();
    for (MatchResult match : found) {
      int i = index(tokens.get(match.start(1)));
      int j = index(tokens.get(match.start(2)));
      Token value = tokens.get(match.start(3));
      if (rows[i - base][j - base] != null) {
        throw value.refuse("the entry (%s, %s) is given twice", i, j);
      }
      rows[i - base][j - base] = value;
      boolean named =
          match.start() > 0
              && tokens.get(match.start() - 1).is(Kind.ITEM)
              && tokens.get(match.start()).attached();
      taken.addAll(tokens.subList(match.start() - (named ? 1 : 0), match.end()));
    }
    if (!stated && found.size() < order * order) {
      throw first.refuse("only %s of the %s entries are given", found.size(), order * order);
    }
    Token zero = first.withText("0");
    return Optional.of(
        new Grid(
                Arrays.stream(rows)
                    .map(row -> Arrays.stream(row).map(t -> t == null ? zero : t).toList())
                    .toList())
            .taking(taken));
  }

  private static int index(Token token) {
    if (!token.text().matches("[0-9]{1,4}")
        || Integer.parseInt(token.text()) > Layer.MAX_BINARY_ORDER) {
      throw token.refuse("%s is no index of a matrix; %s", token.quoted(), Grid.LIMITS);
    }
    return Integer.parseInt(token.text());
  }

  /** Numbers are n, or h if they could be words; W is "when", and D a name for all other inputs. */
  private static String shape(List<Token> tokens) {
    StringBuilder shape = new StringBuilder(tokens.size());
    for (Token token : tokens) {
      String text = Spelling.fold(token);
      shape.append(
          switch (token.kind()) {
            case OPEN -> '(';
            case CLOSE -> ')';
            case LABEL -> '=';
            case SEMICOLON -> ';';
            case ROW_END, LINE_END, WRAP -> '/';
            case ITEM ->
                switch (text) {
                  case "when" -> 'W';
                  case "default", "others", "else", "_" -> 'D';
                  default ->
                      Spelling.isNumber(text)
                          ? (Character.isLetter(text.charAt(0)) ? 'h' : 'n')
                          : text.matches("[\\p{L}_][\\p{L}\\w.]*") ? 'w' : '?';
                };
          });
    }
    return shape.toString();
  }
}
