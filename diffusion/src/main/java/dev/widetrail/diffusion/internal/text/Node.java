package dev.widetrail.diffusion.internal.text;

/** A token, or a bracket with all that it holds. */
sealed interface Node permits Token, Group {
  int line();

  /** A refusal of the text at this place. */
  default IllegalArgumentException refuse(String format, Object... arguments) {
    return new IllegalArgumentException("line " + line() + ": " + format.formatted(arguments));
  }
}
