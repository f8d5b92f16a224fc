package dev.widetrail.framework.internal.kernel;

/** An array index: one of a method's {@code int} parameters, plus a constant. */
public record Address(int base, int offset) {
  /** The parameter at which the workspace starts. */
  public static final int ORIGIN = 0;

  /** The parameter at which results go. */
  public static final int TO = 1;

  /** The parameter at which the key starts. */
  public static final int KEY = 2;

  /** The parameter at which the input starts. A kernel may have further ones after it. */
  public static final int FROM = 3;

  public Address plus(int distance) {
    return new Address(base, offset + distance);
  }
}
