package dev.widetrail.internal.text;

import com.google.common.base.Ascii;

/**
 * A piece of a text.
 *
 * @param attached whether it follows the token before it with nothing between
 * @param index its place among the tokens of the text
 */
record Token(Kind kind, String text, int line, boolean attached, int index) implements Element {
  enum Kind {
    /** A word, a number or a whole sum such as {@code w + 1}, without its spaces. */
    ITEM,
    OPEN,
    CLOSE,
    /** The {@code =} or {@code :} after a label. */
    LABEL,
    SEMICOLON,
    /** LaTeX's end of a row. */
    ROW_END,
    LINE_END,
    /** The end of a line that ends in a comma. */
    WRAP
  }

  /** An item that has no place among the tokens, such as a setting. */
  Token(String text, int line) {
    this(Kind.ITEM, text, line, false, -1);
  }

  /** An item that is derived from this one, and stands in its place. */
  Token withText(String other) {
    return new Token(Kind.ITEM, other, line, attached, index);
  }

  boolean is(Kind wanted) {
    return kind == wanted;
  }

  /** The text as a message shows it. */
  String quoted() {
    return quote(text);
  }

  static String quote(String text) {
    return "'" + Ascii.truncate(text, 60, "...") + "'";
  }
}
