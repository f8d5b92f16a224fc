package dev.widetrail.diffusion.internal.text;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reduces text to plain notation, line for line. Comments, quotes, spacing and font commands go,
 * and typeset exponents and signs become {@code ^}, {@code +}, {@code -} and {@code *}.
 */
final class Plain {
  /** These stand for LaTeX's structure. The text's own control characters become spaces. */
  static final char BEGIN = 1;

  static final char END = 2;
  static final char ROW_END = 3;

  private static final char ESCAPE = 0x1b;

  static final ImmutableMap<String, String> GREEK =
      ImmutableMap.of(
          "alpha", "α", "beta", "β", "gamma", "γ", "delta", "δ", "zeta", "ζ", "theta", "θ",
          "lambda", "λ", "xi", "ξ", "rho", "ρ", "omega", "ω");

  private static final ImmutableSet<String> COMMANDS_WITHOUT_MEANING =
      ImmutableSet.of(
          "left",
          "right",
          "big",
          "bigl",
          "bigr",
          "bigg",
          "biggl",
          "biggr",
          "hline",
          "toprule",
          "midrule",
          "bottomrule",
          "centering",
          "displaystyle",
          "scriptstyle",
          "small",
          "tiny",
          "footnotesize",
          "scriptsize",
          "tt",
          "bf",
          "rm",
          "it",
          "sf",
          "bm",
          "boldsymbol",
          "mbox",
          "operatorname",
          "ensuremath",
          "nonumber",
          "notag",
          "quad",
          "qquad");
  private static final Pattern LATEX =
      Pattern.compile(
          "\\\\(?:begin|math|text|alpha|operatorname)|\\\\\\\\", Pattern.CASE_INSENSITIVE);
  private static final Pattern ASIDE =
      Pattern.compile("\\\\(?:label|tag|cline|[hv]space|[hv]?phantom)\\*?\\{[^{}\\n]{0,200}}");
  private static final Pattern ENVIRONMENT =
      Pattern.compile(
          "\\\\(begin|end) ?\\{([a-z*]{1,30})}(?:\\[[a-z!]{1,5}])?", Pattern.CASE_INSENSITIVE);
  private static final Pattern COLUMNS =
      Pattern.compile(" ?\\{(?:[^{}\\n]{1,2100}+|\\{[^{}\\n]{0,40}}){0,40}+}");
  private static final Pattern ROW = Pattern.compile("\\\\\\\\(?:\\[[-0-9. ]{1,9}[a-z]{2}])?");
  private static final Pattern COMMAND = Pattern.compile("\\\\([A-Za-z]{1,40})");
  private static final Pattern SCRIPT = Pattern.compile("[({] {0,3}([-−]?\\w{1,30}) {0,3}[)}]");
  private static final Pattern BYTE_IN_BRACES = Pattern.compile("\\{(\\p{XDigit}{2})}");
  private static final Pattern VERILOG = Pattern.compile("[0-9]{1,2}'[hH](?=\\p{XDigit})");
  private static final Pattern HEADER_IN_LATEX =
      Pattern.compile(
          "% ?(?=field: GF\\(|(?:format|cell-bits|steps): [0-9]|step: (?:companion|\\[))",
          Pattern.CASE_INSENSITIVE);

  /** A spreadsheet's row such as {@code 2,0;3,0;1,0}, which no MATLAB matrix can be. */
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile(",0++\"?[;\\t]\"?[0-9]++,0++\"?[;\\t]\"?[0-9]++,0++\"?[;\\t\\n]");

  private static final Pattern BROKEN_CELL =
      Pattern.compile("#(?:N/A|NAME\\?|(?:REF|VALUE|NUM|DIV/0)!)");
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]{0,20}m");
  private static final Pattern COEFFICIENT = Pattern.compile("[&+\\x01\\x03]\\s*+[0-9]++$");
  private static final Pattern ZERO_DECIMALS = Pattern.compile(",0++(?![0-9])");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ⊤";
  private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₓₕ";

  private final String text;
  private final boolean latex;
  private final boolean decimalCommas;
  private final StringBuilder out = new StringBuilder();
  private final Map<Pattern, Matcher> matchers = new HashMap<>();
  private final Map<Integer, String> foreign = new HashMap<>();
  private int at;
  private boolean quoted;

  private Plain(String text) {
    this.text = text;
    this.latex = text.indexOf('\\') >= 0 && LATEX.matcher(text).find();
    this.decimalCommas = text.contains(",0") && DECIMAL_COMMAS.matcher(text).find();
  }

  static String of(String text) {
    Plain plain = new Plain(text);
    while (plain.at < text.length()) {
      plain.step();
    }
    return plain.out.toString();
  }

  private void step() {
    char c = text.charAt(at);
    switch (c) {
      case '#' -> comment();
      case '%' -> {
        if (!(latex && take(HEADER_IN_LATEX))) {
          comment();
        }
      }
      case '/' -> slash();
      case '\\' -> backslash();
      case '^', '_' -> script(c, 1);
      case '*' -> {
        if (peek(1) == '*') {
          script('^', 2);
        } else {
          put("*");
        }
      }
      case '{', '}' -> {
        if (!latex && take(BYTE_IN_BRACES)) {
          out.append(" 0x").append(group(BYTE_IN_BRACES, 1)).append(' ');
        } else {
          put(latex ? "" : String.valueOf(c));
        }
      }
      case '\'' -> {
        // MATLAB's transpose, unless it closes a quotation.
        put(!quoted && peek(-1) == ']' ? "^T" : " ");
        quoted = !quoted;
      }
      case '=' -> put(peek(1) == '"' && "\n,;\t\0".indexOf(peek(-1)) >= 0 ? " " : "=");
      case '"', '`', '$', '~' -> put(" ");
      case '\n' -> {
        quoted = false;
        put("\n");
      }
      default -> other(c);
    }
  }

  private void other(char c) {
    if (c > '~') {
      unicode();
    } else if (c == ',' && decimalCommas && take(ZERO_DECIMALS)) {
      out.append(' ');
    } else if ((peek(1) == '\'' || peek(2) == '\'') && peek(-1) != '\'' && take(VERILOG)) {
      out.append("0x");
    } else if (c != ESCAPE || !take(COLOUR)) {
      out.append(c < ' ' ? ' ' : c);
      at++;
    }
  }

  private void slash() {
    if (peek(1) == '/') {
      comment();
    } else if (peek(1) == '*') {
      int close = text.indexOf("*/", at + 2);
      for (int end = close < 0 ? text.length() : close + 2; at < end; at++) {
        out.append(text.charAt(at) == '\n' ? '\n' : ' ');
      }
    } else {
      put("/");
    }
  }

  private void comment() {
    if (peek(0) == '#' && take(BROKEN_CELL)) {
      out.append(group(BROKEN_CELL, 0));
      return;
    }
    int end = text.indexOf('\n', at);
    at = end < 0 ? text.length() : end;
  }

  private void script(char sign, int length) {
    out.append(sign);
    at += length;
    if ((peek(0) == '{' || peek(0) == '(') && take(SCRIPT)) {
      out.append(group(SCRIPT, 1).replace('−', '-'));
    }
  }

  private void backslash() {
    if (peek(1) == '\\' && take(ROW)) {
      out.append(ROW_END);
    } else if (!Character.isLetter(peek(1))) {
      out.append(peek(1) == '_' ? '_' : ' ');
      at += "\n\0".indexOf(peek(1)) >= 0 ? 1 : 2;
    } else if (take(ENVIRONMENT)) {
      String name = group(ENVIRONMENT, 2).toLowerCase(Locale.ROOT);
      boolean begins = group(ENVIRONMENT, 1).equalsIgnoreCase("begin");
      boolean hasColumns = name.equals("array") || name.startsWith("tabular");
      out.append(hasColumns || name.contains("matrix") ? (begins ? BEGIN : END) : ' ');
      if (begins && hasColumns) {
        take(COLUMNS);
      }
    } else if (take(ASIDE)) {
      out.append(' ');
    } else if (take(COMMAND)) {
      command(group(COMMAND, 1).toLowerCase(Locale.ROOT));
    } else {
      put(" ");
    }
  }

  private void command(String name) {
    int last = out.length() - 1;
    if (GREEK.containsKey(name) && last > 0 && out.charAt(last) == ' ' && endsCoefficient(last)) {
      out.setLength(last);
    }
    boolean font = name.startsWith("math") || name.startsWith("text");
    out.append(
        switch (name) {
          case "cr", "tabularnewline" -> String.valueOf(ROW_END);
          case "cdot", "times" -> "*";
          case "oplus" -> "+";
          default ->
              font
                  ? ""
                  : COMMANDS_WITHOUT_MEANING.contains(name) ? " " : GREEK.getOrDefault(name, name);
        });
  }

  /** Whether a digit before this space is a coefficient, as in {@code & 2 \alpha}. */
  private boolean endsCoefficient(int space) {
    return Character.isDigit(out.charAt(space - 1))
        && COEFFICIENT.matcher(out.substring(Math.max(0, space - 20), space)).find();
  }

  private void unicode() {
    int c = text.codePointAt(at);
    if (SUPERSCRIPTS.indexOf(c) >= 0 && SUPERSCRIPTS.indexOf(peek(-1)) < 0) {
      out.append('^');
    } else if (SUBSCRIPTS.indexOf(c) >= 0 && SUBSCRIPTS.indexOf(peek(-1)) < 0) {
      out.append('_');
    }
    out.append(foreign.computeIfAbsent(c, Plain::plainForm));
    at += Character.charCount(c);
  }

  private static String plainForm(int c) {
    int type = Character.getType(c);
    // The pieces of tall brackets, which PDF fonts also keep in the private area, and table rules.
    boolean drawing = (c >= 0x239b && c <= 0x23b3) || (c >= 0x2500 && c <= 0x257f);
    if (drawing
        || type == Character.PRIVATE_USE
        || type == Character.CONTROL
        || Character.isSpaceChar(c)
        || "‘’“”„‚«»´＂＇".indexOf(c) >= 0) {
      return " ";
    } else if (type == Character.FORMAT) {
      return "";
    } else if ("−⁻‐‑‒–—".indexOf(c) >= 0) {
      return "-";
    } else if ("·⋅×∗".indexOf(c) >= 0) {
      return "*";
    } else if (c == '⊕') {
      return "+";
    } else if (Character.isDigit(c)) {
      return Integer.toString(Character.digit(c, 10));
    }
    String same = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
    return same.length() == 1 ? same : Character.toString(c);
  }

  private void put(String replacement) {
    out.append(replacement);
    at++;
  }

  private char peek(int offset) {
    return at + offset >= 0 && at + offset < text.length() ? text.charAt(at + offset) : 0;
  }

  /** Moves past the pattern if it starts here. */
  private boolean take(Pattern pattern) {
    Matcher matcher = matcher(pattern).region(at, text.length());
    boolean found = matcher.lookingAt();
    at = found ? matcher.end() : at;
    return found;
  }

  private String group(Pattern pattern, int group) {
    return matcher(pattern).group(group);
  }

  private Matcher matcher(Pattern pattern) {
    return matchers.computeIfAbsent(pattern, p -> p.matcher(text));
  }
}
