package dev.widetrail.framework.script;

import com.google.common.collect.ImmutableSet;
import java.util.Optional;

/**
 * One line of a script.
 *
 * @param name of the part, the procedure or the register that it starts with
 * @param names every name in it
 */
record Statement(
    String text, String name, Action action, Expression condition, ImmutableSet<String> names) {
  static final String STATE = "state";

  sealed interface Action {}

  /** A part that acts on the state, or a procedure that is run. */
  record Use(boolean inverse, Optional<Expression> times) implements Action {}

  /** {@code =}, or {@code ^=} if it adds. */
  record Assignment(Optional<Expression.Selection> selection, boolean adds, Expression value)
      implements Action {}
}
