package dev.widetrail.internal.text;

import com.google.common.base.CharMatcher;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.text.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits plain text into tokens. Spaces, commas, {@code &} and {@code |} only separate them. */
final class Tokenizer {
  /** The largest matrix with a semicolon after each entry, and room for text around it. */
  private static final int MOST_TOKENS = 2 * Layer.MAX_BINARY_ORDER * (Layer.MAX_BINARY_ORDER + 50);

  private static final CharMatcher ENDS_ITEM =
      CharMatcher.anyOf(" \n,&|;=:()[]{}" + Plain.BEGIN + Plain.END + Plain.ROW_END).precomputed();
  private static final CharMatcher RULE = CharMatcher.anyOf("-+_^*");

  private final String text;
  private final List<Token> tokens = new ArrayList<>();

  /** Entries repeat, so one string serves for all that are alike. */
  private final Map<String, String> shared = new HashMap<>();

  private int at;
  private int line;
  private int lastEnd = -1;
  private boolean afterComma;

  private Tokenizer(String text, int firstLine) {
    this.text = text;
    this.line = firstLine;
  }

  static List<Token> split(String plain, int firstLine) {
    Tokenizer tokenizer = new Tokenizer(plain, firstLine);
    while (tokenizer.at < plain.length()) {
      tokenizer.step();
    }
    return tokenizer.tokens;
  }

  private void step() {
    int start = at++;
    char c = text.charAt(start);
    switch (c) {
      case ' ', '&', '|' -> {}
      case ',' -> afterComma = true;
      case '(', '[', '{', Plain.BEGIN -> add(Kind.OPEN, String.valueOf(c), start);
      case ')', ']', '}', Plain.END -> add(Kind.CLOSE, String.valueOf(c), start);
      case '=', ':' -> add(Kind.LABEL, String.valueOf(c), start);
      case Plain.ROW_END -> add(Kind.ROW_END, "", start);
      case ';' -> addOnce(Kind.SEMICOLON, start);
      case '\n' -> {
        addOnce(afterComma ? Kind.WRAP : Kind.LINE_END, start);
        line++;
      }
      default -> item(start);
    }
  }

  private void item(int start) {
    skipItem();
    for (int next = skipSpaces(); continues(next); next = skipSpaces()) {
      at = next;
      skipItem();
    }
    String item = text.substring(start, at).replace(" ", "");
    if (item.endsWith(".") && !item.endsWith("..")) {
      item = item.substring(0, item.length() - 1);
    }
    if (item.length() == 1 || (!item.isEmpty() && !RULE.matchesAllOf(item))) {
      add(Kind.ITEM, item, start);
    }
  }

  private void skipItem() {
    while (at < text.length() && !ENDS_ITEM.matches(text.charAt(at))) {
      at++;
    }
  }

  private int skipSpaces() {
    int next = at;
    while (next < text.length() && text.charAt(next) == ' ') {
      next++;
    }
    return next;
  }

  /** An operator joins what is around it, except the minus of {@code 1 -1}, which is a sign. */
  private boolean continues(int next) {
    if (next == text.length() || ENDS_ITEM.matches(text.charAt(next))) {
      return false;
    }
    return "+-*^".indexOf(text.charAt(at - 1)) >= 0
        || "+*^".indexOf(text.charAt(next)) >= 0
        || text.startsWith("- ", next);
  }

  /** Adds a separator, unless it would end an empty cell or line. */
  private void addOnce(Kind kind, int start) {
    Kind last = tokens.isEmpty() ? Kind.LINE_END : tokens.get(tokens.size() - 1).kind();
    if (last != kind && last != Kind.LINE_END && last != Kind.WRAP) {
      add(kind, "", start);
    }
  }

  private void add(Kind kind, String content, int start) {
    Token token =
        new Token(
            kind, shared.computeIfAbsent(content, s -> s), line, start == lastEnd, tokens.size());
    if (tokens.size() == MOST_TOKENS) {
      throw token.refuse("there are too many entries; %s", Grid.LIMITS);
    }
    tokens.add(token);
    lastEnd = at;
    afterComma = false;
  }
}
