package dev.widetrail.internal.text;

import com.google.errorprone.annotations.FormatMethod;

/** A token, or a bracket with all that it holds. */
sealed interface Element permits Token, Group {
  int line();

  /** A message about this place. */
  @FormatMethod
  default String remark(String format, Object... arguments) {
    return "line " + line() + ": " + format.formatted(arguments);
  }

  /** A refusal of the text at this place. */
  @FormatMethod
  default IllegalArgumentException refuse(String format, Object... arguments) {
    return new IllegalArgumentException(remark(format, arguments));
  }

  /** The same refusal, with this place. */
  default IllegalArgumentException refuse(IllegalArgumentException cause) {
    return new IllegalArgumentException("line " + line() + ": " + cause.getMessage(), cause);
  }
}
