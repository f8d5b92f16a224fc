package dev.widetrail.framework.script;

import java.util.List;

/** A parsed formula. */
interface Expression {
  Value evaluate(Scope scope);

  /** The numbers from one to another, or just one. */
  record Range(Expression from, Expression to, Expression stride) {}

  /** What stands in brackets after a value: {@code [bits]} or <code>{cells}</code>. */
  record Selection(boolean ofCells, List<Range> ranges) {}
}
