package dev.widetrail.framework.script;

import com.google.common.base.Ascii;

/** A line of a script that cannot be read or carried out. */
public final class StepException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String section;
  private final String step;

  StepException(String section, String step, String when, IllegalArgumentException cause) {
    super(
        "'%s' in %s%s: %s"
            .formatted(Ascii.truncate(step, 80, "..."), section, when, cause.getMessage()),
        cause);
    this.section = section;
    this.step = step;
  }

  /** The name of the section or the procedure that holds it. */
  public String section() {
    return section;
  }

  /** The line as it was given, without its comment. */
  public String step() {
    return step;
  }
}
