package dev.widetrail.diffusion.internal.text;

import com.google.common.base.Ascii;

/**
 * A piece of a matrix's text.
 *
 * @param attached whether it follows the token before it with nothing between
 */
record Token(Kind kind, String text, int line, boolean attached) implements Element {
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
